<script setup lang="ts">
import { onBeforeUnmount, onMounted, ref, shallowRef } from 'vue';
import type { Report } from '../../../scripts/manual/player.ts';
import type { Editor } from './editor.ts';
import { runSample } from './run-sample.ts';

/** A game may log on every frame. */
const MOST_LINES = 50;

const props = defineProps<{ source: string }>();
const original = decodeURIComponent(props.source).trimEnd();
const stage = ref<Element>();
const editorBox = ref<Element>();
const editor = shallowRef<Editor>();
const running = shallowRef<AbortController>();
const output = ref<Report[]>([]);

function stop(): void {
  running.value?.abort();
  running.value = undefined;
}

async function run(takesFocus: boolean): Promise<void> {
  stop();
  output.value = [];
  running.value = new AbortController();
  const { signal } = running.value;
  const report = (line: Report): void => {
    if (!signal.aborted) output.value = [...output.value, line].slice(-MOST_LINES);
  };
  try {
    await runSample(stage.value as Element, editor.value?.code ?? original, { report, signal, takesFocus });
  } catch (error) {
    const { name, message, loc } = error as Error & { loc?: { line: number } };
    report({ kind: 'error', text: `${loc ? `Line ${loc.line}: ` : ''}${name}: ${message}` });
    if (!signal.aborted) stop();
  }
}

function reset(): void {
  stop();
  output.value = [];
  if (editor.value) editor.value.code = original;
}

onMounted(async () => {
  const { createEditor } = await import('./editor.ts');
  if (editorBox.value) editor.value = createEditor(editorBox.value, original, () => run(false));
});

onBeforeUnmount(() => {
  stop();
  editor.value?.destroy();
});
</script>

<template>
  <div class="live-sample">
    <div ref="stage" class="stage"><slot name="picture" /></div>
    <div class="bar">
      <button type="button" class="run" @click="run(true)">Run</button>
      <button type="button" :disabled="!running" @click="stop">Stop</button>
      <button type="button" @click="reset">Reset</button>
      <span>Edit the code, then press Ctrl+Enter.</span>
    </div>
    <div class="output" role="log">
      <div v-for="(line, index) in output" :key="index" :class="line.kind">{{ line.text }}</div>
    </div>
    <div ref="editorBox" />
    <slot v-if="!editor" />
  </div>
</template>
