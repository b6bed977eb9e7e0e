/** Cutting and padding strings. */
import { CLASSES, define } from "../../runtime/classes.js";

define(CLASSES.String, {
  "trim | trimmed | trimBoth": "self trimBoth: #isSeparator",
  trimLeft: "self trimLeft: #isSeparator",
  trimRight: "self trimRight: #isSeparator",
  "trimBoth: test": "(self trimLeft: test) trimRight: test",
  "trimLeft: test":
    "| first | first := self findFirst: [:each | (test value: each) not]. first = 0 ifTrue: [''] ifFalse: [self allButFirst: first - 1]",
  "trimRight: test": "self first: (self findLast: [:each | (test value: each) not])",
  "withoutPrefix: prefix": "(self beginsWith: prefix) ifTrue: [self allButFirst: prefix size] ifFalse: [self]",
  "withoutSuffix: suffix": "(self endsWith: suffix) ifTrue: [self allButLast: suffix size] ifFalse: [self]",
  "padLeftTo: width": "self padLeftTo: width with: Character space",
  "padRightTo: width": "self padRightTo: width with: Character space",
  "padLeftTo: width with: char": "(char asString repeat: (width - self size max: 0)), self",
  "padRightTo: width with: char": "self asString, (char asString repeat: (width - self size max: 0))",
  "truncateTo: size": "self first: (size min: self size)",
  "truncateWithElipsisTo: size": "self size > size ifTrue: [(self first: size - 3), '...'] ifFalse: [self]",
  "contractTo: size": `(self size <= size or: [size < 5]) ifTrue: [self truncateTo: size]
    ifFalse: [(self first: size // 2 - 1), '...', (self last: size - (size // 2) - 2)]`,
  "trimLeft: left right: right": "(self trimLeft: left) trimRight: right",
  trimLineSpaces: "String cr join: (self lines collect: #trimRight)",
  withoutLeadingDigits: "self trimLeft: [:each | each isDigit | each isSeparator]",
  withoutTrailingDigits: "self trimRight: [:each | each isDigit | each isSeparator]",
  withoutTrailingNewlines: "self trimRight: [:each | String crlf includes: each]",
  withoutPeriodSuffix: "(self copyUpTo: $.) ifEmpty: [self]",
  withoutQuoting: `(self size > 1 and: [self first = self last & ('"''' includes: self first)])
    ifTrue: [self allButFirst allButLast] ifFalse: [self]`,
  withBlanksCondensed: "self trimBoth copyWithRegex: '\\s+' matchesTranslatedUsing: [:blanks | blanks first: 1]",
  "copyUpToSubstring: part": "part ifEmpty: [''] ifNotEmpty: [(self splitOn: part) first]",
  squeezeOutNumber: "(self allButFirst: ((self allRangesOfRegexMatches: '-?\\d') first first - 1)) asNumber",
  onlyLetters: "self select: #isLetter",
});
