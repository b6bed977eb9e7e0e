import { CLASSES, defineEffects } from "../runtime/classes.js";

// Scripts brought from Pharo often log. No one reads the Transcript here, so what is sent to it is dropped.
defineEffects(CLASSES.Transcript.meta, {
  "show: | crShow: | print: | nextPutAll: | nextPut: | << | cr | lf | tab | space | clear | flush | endEntry": () => {},
});
