import { picture, useBrowser, worstDifference } from '../support/browser.ts';

const openPage = useBrowser();

/** The blank page's own inline icon and style are not allowed either, so they go. */
const servedWith = (headers) => (page) =>
  page.route(process.env.GLOAM_BLANK_URL, async (route) =>
    route.fulfill({
      body: (await (await route.fetch()).text()).replace(/<link rel="icon"[^>]*>| style="[^"]*"/g, ''),
      headers: { 'content-type': 'text/html', ...headers },
    }),
  );

async function open(prepare = undefined) {
  const page = await openPage(undefined, { viewport: { width: 500, height: 900 } }, prepare);
  await page.evaluate(async () => {
    const Fish = G.defineComponent('Fish', { size: 2, color: G.field.color('#f80') });
    const pond = { depth: 3, name: '<img src=x>', isFrozen: false };
    const inspector = [
      { label: 'weight', component: Fish, get: (world, fish) => world.get(fish, Fish).size ** 3 },
      ...Object.keys(pond).map((key) => ({ label: key, get: () => pond[key], set: (_, value) => (pond[key] = value) })),
      { label: '<i>Catch</i>', component: Fish, press: (world, fish) => world.despawn(fish) },
      { label: 'Drain', press: () => JSON.parse('{') },
    ];
    const { game, world, view } = await G.open({
      width: 100,
      height: 50,
      plugins: [{ name: '<b>pond</b>', inspector }],
    });
    Object.assign(window, { world, pond, fish: world.spawn(Fish()), inspector: G.inspect(game, view) });
  });
  const row = (label) => page.locator('.tp-lblv', { has: page.getByText(label, { exact: true }) });
  return { page, row };
}

test("a plugin's rows show its values as text, follow them, and edit them", async () => {
  const { page, row } = await open();
  expect(await row('name').locator('input').inputValue()).toBe('<img src=x>');
  await row('depth').locator('input').selectText();
  await page.keyboard.type('7.5');
  await page.keyboard.press('Enter');
  await page.getByText('isFrozen').click();
  await page.evaluate(() => ((pond.name = '#fff'), inspector.select(fish)));
  expect({
    pond: await page.evaluate('pond'),
    name: await row('name').locator('input').inputValue(),
    titles: await page.getByText('<b>pond</b>').count(),
    markup: await page.locator('aside :is(b, i, img)').count(),
  }).toEqual({ pond: { depth: 7.5, name: '#fff', isFrozen: true }, name: '#fff', titles: 1, markup: 0 });
});

test("a component's rows come and go with the selection, in their place, and a row that throws is reported", async () => {
  const { page, row } = await open();
  expect(await row('weight').count()).toBe(0);
  await page.evaluate(() => inspector.select(fish));
  const weight = row('weight').locator('input');
  expect({
    value: await weight.inputValue(),
    isEditable: await weight.isEnabled(),
    isFirst: (await weight.boundingBox()).y < (await row('depth').boundingBox()).y,
  }).toEqual({ value: '8', isEditable: false, isFirst: true });
  await page.getByRole('button', { name: '<i>Catch</i>' }).click();
  await row('weight').waitFor({ state: 'detached' });
  expect(await page.evaluate('world.alive(fish)')).toBe(false);
  await page.getByRole('button', { name: 'Drain' }).click();
  expect(await page.getByText(/^Drain: .*JSON/).count()).toBe(1);
});

test("under default-src 'self' the inspector looks as it does with no policy, colour picker and all", async () => {
  const shots = [];
  for (const headers of [{}, { 'content-security-policy': "default-src 'self'" }]) {
    const { page } = await open(servedWith(headers));
    await page.evaluate(() => inspector.select(fish));
    await page.locator('.tp-colswv_b').click();
    const hues = picture(await page.locator('.tp-hplv_c').screenshot());
    const [red, green, blue] = hues.rgb(Math.round((hues.width * 2) / 3), hues.height >> 1);
    expect({ isBlue: blue > 240 && red + green < 30 }).toEqual({ isBlue: true });
    shots.push(picture(await page.screenshot({ animations: 'disabled', path: 'out/inspector.png' })));
  }
  expect(worstDifference(...shots)).toBe(0);
});
