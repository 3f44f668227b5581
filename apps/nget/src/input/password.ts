// A file of its own, so that only a run that asks loads readline.
export { askPassword } from '@nget/stores/internal';
