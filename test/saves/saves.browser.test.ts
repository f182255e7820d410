import { onlyIn, useBrowser } from '../support/browser.ts';

const openPage = useBrowser();

/** Gives the page a game with some gold, and its saves. */
function start(page) {
  return page.evaluate(() => {
    const Progress = G.defineResource('Progress', () => ({ gold: 0, noise: '' }));
    const { world } = G.createGame();
    const saves = G.openSaves('test', { only: { resources: [Progress] } });
    const saveGold = (gold, slot, noise = '') => {
      Object.assign(world.resource(Progress), { gold, noise });
      return saves.save(world, slot, { data: { gold } });
    };
    const goldIn = (slot) => saves.load(world, slot).then(() => world.resource(Progress).gold);
    const codeOf = (promise) =>
      promise.then(
        () => 'done',
        ({ name, code }) => `${name} ${code}`,
      );
    Object.assign(window, { T: { world, saves, saveGold, goldIn, codeOf } });
  });
}

async function openGame(prepare) {
  const page = await openPage(undefined, {}, prepare);
  await start(page);
  return page;
}

async function reload(page) {
  await page.reload();
  await start(page);
}

test('slots and settings outlast a reload', async () => {
  const page = await openGame();
  const before = Date.now();
  await page.evaluate(() => {
    G.setSoundGroup(T.world, 'music', { gain: 0.5 });
    const asked = [T.saveGold(1, 'one'), T.saveGold(2, 'one'), T.saveGold(3, 'gone'), T.saves.delete('gone')];
    return Promise.all([...asked, T.saves.saveSettings(T.world)]);
  });
  await reload(page);
  const found = await page.evaluate(async () => ({
    slots: await T.saves.list(),
    hasSettings: await T.saves.loadSettings(T.world),
    gold: await T.goldIn('one'),
    music: G.getSoundGroup(T.world, 'music').gain,
    gone: await T.codeOf(T.goldIn('gone')),
  }));
  const slots = [{ name: 'one', data: { gold: 2 }, damaged: false }];
  expect(found).toMatchObject({ slots, hasSettings: true, gold: 2, music: 0.5, gone: 'GloamError save-missing' });
  expect(found.slots[0].time).toBeGreaterThanOrEqual(before);
});

onlyIn('chromium', 'only its protocol can set a quota', () => {
  test('a save that passes the quota is a clear error, and the old one is kept', async () => {
    const page = await openGame();
    const devTools = await page.context().newCDPSession(page);
    await devTools.send('Storage.overrideQuotaForOrigin', { origin: new URL(page.url()).origin, quotaSize: 200_000 });
    const outcome = await page.evaluate(async () => {
      await T.saveGold(1, 'one');
      const noise = Array.from({ length: 100_000 }, () => T.world.random.next());
      return T.codeOf(T.saveGold(2, 'one', noise));
    });
    await reload(page);
    expect({ outcome, gold: await page.evaluate(() => T.goldIn('one')) }).toEqual({
      outcome: 'GloamError storage-full',
      gold: 1,
    });
  });
});

test('a write that is broken off keeps the old save', async () => {
  const page = await openGame();
  const found = await page.evaluate(async () => {
    await T.saveGold(1, 'one');
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...given) {
      return Object.assign(put.apply(this, given), { onsuccess: () => this.transaction.abort() });
    };
    return { outcome: await T.codeOf(T.saveGold(2, 'one')), gold: await T.goldIn('one') };
  });
  expect(found).toEqual({ outcome: 'GloamError storage-unavailable', gold: 1 });
});

test('a damaged slot does not break the list', async () => {
  const page = await openGame();
  const slots = await page.evaluate(async () => {
    await T.saveGold(1, 'one');
    await new Promise((done) => {
      indexedDB.open('gloam-test').onsuccess = ({ target }) => {
        target.result
          .transaction('files', 'readwrite')
          .objectStore('files')
          .put({ not: 'text' }, 'slot-two').onsuccess = done;
      };
    });
    return T.saves.list();
  });
  expect(slots).toMatchObject([
    { name: 'one', damaged: false },
    { name: 'two', damaged: true },
  ]);
});

test.each([
  ['missing', () => delete window.indexedDB],
  [
    'forbidden',
    () =>
      Object.defineProperty(window, 'indexedDB', {
        get() {
          throw new DOMException('The user denied permission to access the database.', 'SecurityError');
        },
      }),
  ],
])('an IndexedDB that is %s is a clear error, and memory still works', async (_, prepare) => {
  const page = await openGame((blank) => blank.addInitScript(prepare));
  const found = await page.evaluate(async () => ({
    save: await T.codeOf(T.saveGold(1, 'one')),
    list: await T.codeOf(T.saves.list()),
    memory: await T.codeOf(G.openSaves('test', { memory: true }).save(T.world, 'one')),
  }));
  expect(found).toEqual({
    save: 'GloamError storage-unavailable',
    list: 'GloamError storage-unavailable',
    memory: 'done',
  });
});

test('a compact save passes through localStorage', async () => {
  const page = await openGame();
  await page.evaluate(async () => {
    T.world.spawn(G.Transform({ x: Math.PI }));
    localStorage.save = await G.saveGame(T.world);
  });
  await reload(page);
  const x = await page.evaluate(async () => {
    await G.loadGame(T.world, localStorage.save);
    return T.world.get(T.world.query(G.Transform).rows[0], G.Transform).x;
  });
  expect(x).toBe(Math.PI);
});
