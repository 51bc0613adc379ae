import fc from "fast-check";
import { Room } from "../../../src/server/http/admission.js";

const takes = (room, holder) => {
  try {
    return (room.take(holder), true);
  } catch ({ code }) {
    return code !== "overloaded";
  }
};

test("a room never holds more than its size, gives nobody over half, and refuses a newcomer only when it is full", () => {
  const moves = fc.array(fc.tuple(fc.constantFrom("a", "b", "c", "d"), fc.nat(3)), { maxLength: 200, size: "max" });
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 40 }), moves, (size, steps) => {
      const [room, seated] = [new Room(size, "tests"), []];
      for (const [holder, move] of steps) {
        const isNew = !seated.includes(holder);
        if (move === 0 && !isNew) room.give(...seated.splice(seated.indexOf(holder), 1));
        else if (takes(room, holder)) seated.push(holder);
        else expect(!isNew || seated.length === size).toBe(true);
        expect(seated.length <= size && seated.filter((each) => each === holder).length <= Math.ceil(size / 2)).toBe(
          true,
        );
      }
    }),
    { numRuns: 30 },
  );
});
