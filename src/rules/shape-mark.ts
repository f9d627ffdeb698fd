/** Marks the prototypes that stand in for the server's classes, and holds the model's `Shape`. */
export const SHAPE: unique symbol = /* @__PURE__ */ Symbol.for('rulecast.shape');
