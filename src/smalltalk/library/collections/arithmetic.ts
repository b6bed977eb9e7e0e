/** Arithmetic and statistics over the elements of any collection. */
import { CLASSES, define } from "../../runtime/classes.js";

const UNARY = "abs negated reciprocal squared sqrt rounded floor ceiling truncated sign sin cos tan exp ln log";

for (const selector of ["+", "-", "*", "/", "//", "\\\\"]) {
  define(CLASSES.Collection, {
    [`${selector} other`]: `other isCollection
      ifTrue: [self with: other collect: [:mine :theirs | mine ${selector} theirs]]
      ifFalse: [self collect: [:each | each ${selector} other]]`,
  });
}
for (const selector of UNARY.split(" ")) {
  define(CLASSES.Collection, { [selector]: `self collect: #${selector}` });
}

define(CLASSES.Collection, {
  sum: "self reduce: [:total :each | total + each]",
  "sum: block": "self isEmpty ifTrue: [0] ifFalse: [(self asArray collect: block) sum]",
  "sum: block ifEmpty: empty": "self isEmpty ifTrue: empty ifFalse: [self sum: block]",
  "averageIfEmpty: empty": "self isEmpty ifTrue: empty ifFalse: [self average]",
  "raisedTo: exponent": "self collect: [:each | each raisedTo: exponent]",
  "roundTo: quantum": "self collect: [:each | each roundTo: quantum]",
  sumNumbers: "self sumNumbers: #yourself",
  "sumNumbers: block | detectSum: block": "self inject: 0 into: [:total :each | total + (block value: each)]",
  max: "self inject: self anyOne into: [:best :each | best max: each]",
  min: "self inject: self anyOne into: [:best :each | best min: each]",
  "max: block": "(self asArray collect: block) max",
  "min: block": "(self asArray collect: block) min",
  "detectMax: block": "self detectBest: block by: #>",
  "detectMin: block": "self detectBest: block by: #<",
  "detectBest: block by: selector": `| best score | self withIndexDo: [:each :index | | value | value := block value: each.
    (index = 1 or: [value perform: selector with: score]) ifTrue: [best := each. score := value]]. best`,
  range: "self max - self min",
  average: "self sum / self size",
  median: `| all | all := self emptyCheck; asSortedCollection.
    all size odd ifTrue: [all middle] ifFalse: [(all at: all size // 2) + all middle / 2]`,
  stdev: "((self asArray - self average) squared sum / (self size - 1)) sqrt",
  "adaptToNumber: number andSend: selector": "self collect: [:each | number perform: selector with: each]",
});
