#!/usr/bin/env node
// Without a listener, SIGUSR1 opens Node's debugger.
process.on('SIGUSR1', () => {});
require('./load.js').load('convert-cookiefile.js');
