export { Grid } from "./walkthrough.js";
