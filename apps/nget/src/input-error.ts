export { InputError, locatingErrors, messageOf, usageError } from '@nget/stores/internal';
