/** The keyed draws of a row. A row with a defect at one rate has it at every higher rate. */
export const Slot = Object.freeze({
  IsDuplicate: 0,
  IsEmpty: 1,
  IsLate: 2,
  Lateness: 3,
  IsConfused: 4,
  Offset: 5,
  FirstColumn: 16,
});
