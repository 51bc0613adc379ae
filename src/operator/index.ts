export { type RunningOperator, startOperator, type StartOperatorOptions } from "./start-operator.js";
