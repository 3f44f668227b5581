#!/usr/bin/env node
// Before all else: without a listener, SIGUSR1 opens Node's debugger and SIGHUP ends a run under nohup.
for (const signal of ['SIGUSR1', 'SIGHUP']) process.on(signal, () => {});

const { load } = require('./load.js');

const TIERING = ['wasm-dynamic-tiering', 'wasm-tier-up', 'wasm-lazy-compilation'];

// V8 would optimise undici's WebAssembly parser in the background, at a cost that exit waits for and no run repays.
// The flags are put back, since under any other flags V8 rejects its cached code, Node's own included.
WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct(Module, args) {
    const { setFlagsFromString } = require('node:v8');
    setFlagsFromString(TIERING.map((flag) => `--no-${flag}`).join(' '));
    try {
      return new Module(...args);
    } finally {
      setFlagsFromString(TIERING.map((flag) => `--${flag}`).join(' '));
    }
  },
});

load('cli.js');
