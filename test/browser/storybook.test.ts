import * as gloam from 'gloam';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { picture, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();
const built = 'out/storybook';
let stories;

beforeAll(() => {
  execFileSync(
    process.execPath,
    ['node_modules/storybook/dist/bin/dispatcher.js', 'build', '-c', 'storybook/config', '-o', built, '--quiet'],
    { stdio: 'pipe' },
  );
  stories = Object.values(JSON.parse(readFileSync(join(built, 'index.json'), 'utf8')).entries);
}, 180_000);

const openStory = (id) =>
  openPage(
    `${process.env.GLOAM_BLANK_URL}book/iframe.html?id=${id}`,
    { viewport: { width: 512, height: 310 } },
    (page) =>
      page.route('**/book/**', (route) => {
        const path = join(built, new URL(route.request().url()).pathname.slice('/book'.length));
        return route.fulfill(existsSync(path) ? { path } : { status: 404 });
      }),
  );

async function shotOf(page) {
  await page.waitForSelector('canvas');
  await page.evaluate(async () => {
    for (let i = 0; i < 5; i++) await new Promise(requestAnimationFrame);
  });
  return page.locator('canvas').screenshot();
}

test('every component has a story', () => {
  const components = Object.values(gloam).filter((value) => value.fields && value.options);
  expect(components.length).toBeGreaterThan(10);
  expect(stories.map(({ name }) => name)).toEqual(expect.arrayContaining(components.map(({ name }) => name)));
});

test('every story draws something', async () => {
  mkdirSync('out/stories', { recursive: true });
  for (const { id } of stories) {
    const page = await openStory(id);
    const shot = await shotOf(page);
    writeFileSync(`out/stories/${id}.png`, shot);
    expect([id, new Set(picture(shot).pixels().map(String)).size > 8]).toEqual([id, true]);
    await page.close();
  }
}, 180_000);

test('a control changes the picture, and leaves one game however often it is changed', async () => {
  const page = await openStory('sprites--sprite-story');
  const greenInMiddle = async () => picture(await shotOf(page)).rgb(240, 115)[1];
  expect(await greenInMiddle()).toBeGreaterThan(40);
  for (let i = 20; i >= 0; i--) {
    await page.evaluate(
      (green) =>
        __STORYBOOK_ADDONS_CHANNEL__.emit('updateStoryArgs', {
          storyId: 'sprites--sprite-story',
          updatedArgs: { tint: `rgba(255, ${green}, 0, 1)` },
        }),
      i * 10,
    );
    await page.waitForTimeout(i % 2 ? 5 : 250);
  }
  expect([await greenInMiddle(), await page.locator('canvas').count()]).toEqual([0, 1]);
});
