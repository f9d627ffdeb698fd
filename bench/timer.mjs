import assert from 'node:assert/strict';

/** Returns a function that measures nanoseconds a call over about 8 ms, and checks every verdict. */
export function timer(name, count, input, issues) {
  const copies = Array.from({ length: 16 }, () => JSON.parse(JSON.stringify(input)));
  let calls = 16;
  function measure() {
    let found = 0;
    const start = process.hrtime.bigint();
    for (let call = 0; call < calls; call++) found += count(copies[call % 16]);
    const each = Number(process.hrtime.bigint() - start) / calls;
    assert.equal(found, issues * calls, `${name} gave a wrong verdict`);
    calls = Math.ceil(8e6 / each);
    return each;
  }
  for (let warmUp = 0; warmUp < 20; warmUp++) measure();
  return measure;
}
