export { InputError } from "./model/input-error.ts";
