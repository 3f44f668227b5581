#!/usr/bin/env node
const { load } = require('./load.js');

const usualBudget = Number.parseInt(process.versions.v8, 10) < 12 ? 1_800_000 : 13_000_000;

// V8 would at once optimise undici's WebAssembly parser in the background, and exit would wait for that.
// The flag is put back, since under any other flags V8 rejects its cached code, Node's own included.
WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct(Module, args) {
    const { setFlagsFromString } = require('node:v8');
    setFlagsFromString('--wasm-tiering-budget=1000000000');
    try {
      return new Module(...args);
    } finally {
      setFlagsFromString(`--wasm-tiering-budget=${usualBudget}`);
    }
  },
});

load('cli.js');
