#!/usr/bin/env node
// Before all else: without a listener, SIGUSR1 opens Node's debugger and SIGHUP ends a run under nohup.
for (const signal of ['SIGUSR1', 'SIGHUP']) process.on(signal, () => {});

const { load } = require('./load.js');

load('cli.js');
