export { type Question, columnLetter } from './read/cell';
