export { all, around, element, one } from "./walkthrough.js";
