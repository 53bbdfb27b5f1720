import type { Example } from "./first";

export const machines: Example[] = [
  {
    title: "A counter of three registers",
    note: "Can all its bits be 1? The run is a waveform, and you can go on with it.",
    work: {
      source: `INPUT(tick)
OUTPUT(full)
n[0] = DFF(sum0)
n[1] = DFF(sum1)
n[2] = DFF(sum2)
sum0 = XOR(n[0], tick)
carry0 = AND(n[0], tick)
sum1 = XOR(n[1], carry0)
carry1 = AND(n[1], carry0)
sum2 = XOR(n[2], carry1)
full = AND(n[0], n[1], n[2])`,
      options: {},
    },
    expected: "yes",
  },
  {
    title: "A traffic light",
    note: "Green may last for ever. Add `FAIRNESS light != green`, and it does not.",
    work: {
      source: `MODULE main
VAR
  light : {red, green, amber};
  waiting : boolean;
ASSIGN
  init(light) := red;
  next(light) := case
    light = red & waiting : green;
    light = green : {green, amber};
    TRUE : red;
  esac;
SPEC AG (light = amber -> AX light = red)
SPEC AG AF light = red
LTLSPEC G (light = red & waiting -> X light = green)`,
      options: {},
    },
    expected: "no",
  },
  {
    title: "Mutual exclusion",
    note: "Peterson's algorithm is safe, and with fair scheduling nobody starves.",
    work: {
      source: `MODULE thread(me, other, turn)
VAR at : {idle, flagged, waiting, critical};
ASSIGN
  init(at) := idle;
  next(at) := case
    at = idle : {idle, flagged};
    at = flagged : waiting;
    at = waiting & (other.at = idle | turn = me) : critical;
    at = critical : idle;
    TRUE : at;
  esac;
  next(turn) := at = flagged ? 1 - me : turn;
FAIRNESS running

MODULE main
VAR
  turn : 0..1;
  a : process thread(0, b, turn);
  b : process thread(1, a, turn);
INVARSPEC !(a.at = critical & b.at = critical)
LTLSPEC G (a.at = flagged -> F a.at = critical)`,
      options: {},
    },
    expected: "yes",
  },
  {
    title: "A river crossing",
    note: "The claim is that the wolf, the goat and the cabbage never get across. Its counterexample is the way.",
    work: {
      source: `MODULE passenger(is_taken, boat)
VAR across : boolean;
ASSIGN
  init(across) := FALSE;
  next(across) := is_taken ? !across : across;
TRANS is_taken -> across = boat

MODULE main
IVAR take : {Wolf, Goat, Cabbage, nothing};
VAR
  boat : boolean;
  wolf : passenger(take = Wolf, boat);
  goat : passenger(take = Goat, boat);
  cabbage : passenger(take = Cabbage, boat);
ASSIGN
  init(boat) := FALSE;
  next(boat) := !boat;
INVAR -- The goat is never left alone with either.
  goat.across = wolf.across | goat.across = cabbage.across
    -> goat.across = boat
INVARSPEC !(wolf.across & goat.across & cabbage.across)`,
      options: {},
    },
    expected: "no",
  },
];
