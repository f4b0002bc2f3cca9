// The draw, from its published description and with nothing of the server's but the seed and the writers' lots.

const utf8 = text => new TextEncoder().encode(text);
const hex = bytes => [...bytes].map(byte => byte.toString(16).padStart(2, '0')).join('');

export async function sha256(text) {
  return hex(new Uint8Array(await crypto.subtle.digest('SHA-256', utf8(text))));
}

/** Covered lots go first. Within a pool, lots are lined up by account in byte order, and a lot drawn leaves it. */
export async function drawAgain(seed, writers, wanted) {
  const lined = writers.toSorted((a, b) => (hex(utf8(a.account)) < hex(utf8(b.account)) ? -1 : 1));
  const picks = [];
  for (const pool of ['covered', 'uncovered']) {
    const lots = lined.map(writer => writer[pool]);
    for (let remaining = lots.reduce((a, b) => a + b, 0); remaining > 0 && picks.length < wanted; remaining--) {
      const number = picks.length + 1;
      const hash = await sha256(`${seed},${number}`);
      const lot = Number(BigInt(`0x${hash}`) % BigInt(remaining));
      let passed = 0;
      const place = lots.findIndex(count => (passed += count) > lot);
      lots[place]--;
      picks.push({number, hash, lot, remaining, account: lined[place].account});
    }
  }
  return picks;
}
