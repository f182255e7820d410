// For the inspector, which can make any component, and for a save that needs a feature which the game has not loaded.
import { cameraFlyFeature } from './camera-fly.ts';
import { cameraFollowFeature } from './camera-follow.ts';
import { cameraShakeFeature } from './camera-shake.ts';
import { cameraFeature } from './camera.ts';
import { changeFeature } from './change.ts';
import { colorGroupFeature } from './color-group.ts';
import { crowdFeature } from './crowd.ts';
import { curveFeature } from './curve.ts';
import { debugLinesFeature } from './debug-lines.ts';
import { debugFeature } from './debug.ts';
import { deviceFeature } from './device.ts';
import { drawFeature } from './draw.ts';
import { filterFeature } from './filter.ts';
import { flipbookFeature } from './flipbook.ts';
import { guiListFeature } from './gui-list.ts';
import { guiFeature } from './gui.ts';
import { inputFeature } from './input.ts';
import { labelLinksFeature } from './label-links.ts';
import { lightingFeature } from './lighting.ts';
import { materialFeature } from './material.ts';
import { matterFilterFeature } from './matter-filter.ts';
import { messageFeature } from './message.ts';
import { modelLightFeature } from './model-light.ts';
import { particleColliderFeature } from './particle-collider.ts';
import { particleFeature } from './particle.ts';
import { pathFeature } from './path.ts';
import { physicsDebugFeature } from './physics-debug.ts';
import { physicsFeature } from './physics.ts';
import { pixiFeature } from './pixi.ts';
import { pointerFeature } from './pointer.ts';
import { richTextFeature } from './rich-text.ts';
import { sceneFeature } from './scene.ts';
import { shapeFeature } from './shape.ts';
import { soundFeature } from './sound.ts';
import { spriteEffectsFeature } from './sprite-effects.ts';
import { spriteFeature } from './sprite.ts';
import { stateFeature } from './state.ts';
import { textFeature } from './text.ts';
import { tilemapCurveFeature } from './tilemap-curve.ts';
import { tilemapTextFeature } from './tilemap-text.ts';
import { tilemapFeature } from './tilemap.ts';
import { timelineFeature } from './timeline.ts';
import { timerFeature } from './timer.ts';
import { trailFeature } from './trail.ts';
import { transformFeature } from './transform.ts';
import { translationFeature } from './translation.ts';
import { tweenFeature } from './tween.ts';
import { typewriterFeature } from './typewriter.ts';
import { unicodePlugin } from './unicode.ts';
import { widgetDragFeature } from './widget-drag.ts';
import { widgetModalFeature } from './widget-modal.ts';
import { widgetProgressFeature } from './widget-progress.ts';
import { widgetBindingFeature } from './widget-binding.ts';
import { widgetCheckboxFeature } from './widget-checkbox.ts';
import { widgetDropdownFeature } from './widget-dropdown.ts';
import { widgetRadioFeature } from './widget-radio.ts';
import { widgetSliderFeature } from './widget-slider.ts';
import { widgetTabsFeature } from './widget-tabs.ts';
import { widgetTooltipFeature } from './widget-tooltip.ts';
import { widgetTextFieldFeature } from './widget-text-field.ts';

export const allFeatures = [
  cameraFeature,
  cameraFlyFeature,
  cameraFollowFeature,
  cameraShakeFeature,
  changeFeature,
  colorGroupFeature,
  crowdFeature,
  curveFeature,
  debugFeature,
  debugLinesFeature,
  deviceFeature,
  drawFeature,
  filterFeature,
  flipbookFeature,
  guiFeature,
  guiListFeature,
  inputFeature,
  labelLinksFeature,
  lightingFeature,
  materialFeature,
  matterFilterFeature,
  messageFeature,
  modelLightFeature,
  particleColliderFeature,
  particleFeature,
  pathFeature,
  physicsDebugFeature,
  physicsFeature,
  pixiFeature,
  pointerFeature,
  richTextFeature,
  sceneFeature,
  shapeFeature,
  soundFeature,
  spriteEffectsFeature,
  spriteFeature,
  stateFeature,
  textFeature,
  tilemapCurveFeature,
  tilemapFeature,
  tilemapTextFeature,
  timelineFeature,
  timerFeature,
  trailFeature,
  transformFeature,
  translationFeature,
  tweenFeature,
  typewriterFeature,
  unicodePlugin,
  widgetDragFeature,
  widgetModalFeature,
  widgetProgressFeature,
  widgetBindingFeature,
  widgetCheckboxFeature,
  widgetDropdownFeature,
  widgetRadioFeature,
  widgetSliderFeature,
  widgetTabsFeature,
  widgetTooltipFeature,
  widgetTextFieldFeature,
];
