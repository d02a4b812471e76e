import type { Random } from '../../support/random';
import type { Desk } from './desk';
import { Evidence } from './knowable';
import { type Paper, touches } from './paper';
import type { Goods } from './shelf';

/** Enters papers as they reach the office: late and out of order. What is refused goes in a tray, for another try. */
export class Clerk {
  /** Each try and its answer, in order, to show with a failure. */
  readonly log: string[] = [];
  readonly urls = new Set<string>();
  private readonly evidence: Evidence;
  private readonly refusals = new Map<Paper, string>();
  private readonly caught = new Set<Paper | undefined>();
  private tray: Paper[] = [];

  constructor(
    private readonly desk: Pick<Desk, 'submit'>,
    private readonly papers: Paper[],
    goods: Goods,
    private readonly random: Random,
    private readonly saw: (what: string) => void,
  ) {
    this.evidence = new Evidence(papers, goods);
  }

  /** Returns what could never be entered. */
  async enterAll() {
    const { random } = this;
    const delay = () => (random.chance(55) ? 0 : random.int(1, random.chance(75) ? 10 : this.papers.length));
    const post = this.papers.map((paper, i) => ({ paper, due: i + delay() })).sort((a, b) => a.due - b.due);
    for (const { paper } of post) {
      if (!(await this.enter(paper))) this.tray.push(paper);
      else if (random.chance(30)) await this.goThroughTray();
    }
    while (await this.goThroughTray());
    return this.tray.map((paper) => `${paper.id}, ${paper.kind}: ${this.refusals.get(paper) ?? 'waits for another'}`);
  }

  private async goThroughTray() {
    const papers = this.tray.splice(0);
    for (const paper of papers) if (!(await this.enter(paper))) this.tray.push(paper);
    return this.tray.length < papers.length;
  }

  private async enter(paper: Paper) {
    const { evidence } = this;
    if (paper.cancels && this.caught.has(paper.cancels)) return this.drop(paper);
    if (!evidence.mayEnter(paper)) return false;
    if (paper.mistaken && evidence.rulesOut(paper)) return this.drop(paper);
    const isOpen = evidence.mayLeaveOpen(paper);
    const input = isOpen ? { ...paper.input, lines: paper.open!.lines } : paper.input;
    const { __typename, objects, code, reason } = await this.desk.submit(paper.mutation, input);
    const isRefused = __typename !== 'MutationSuccess';
    this.log.push(
      `${paper.mistaken ? 'mistaken ' : ''}${paper.mutation} ${JSON.stringify(input)} ${isRefused ? `${code}: ${reason}` : 'ok'}`,
    );
    if (isRefused) {
      this.refusals.set(paper, `${code}: ${reason}`);
      return paper.mistaken ? this.drop(paper) : false;
    }
    this.urls.add(objects[0].url);
    if (!paper.mistaken) this.note(paper, isOpen);
    evidence.add(paper);
    return true;
  }

  private drop(paper: Paper) {
    this.caught.add(paper);
    this.evidence.drop(paper);
    return true;
  }

  private note(paper: Paper, isOpen: boolean) {
    const { moves, time } = paper.cancels ?? paper;
    const later = this.evidence.standing.filter((other) => other.time > time);
    const counts = later.filter((other) => other.counts.length && moves.some(({ pile }) => touches(other, pile)));
    const byFefo = isOpen && !paper.open!.wording.lot && moves.some(({ pile }) => pile.lot?.expiry !== undefined);
    const firstExpiry = Math.min(...moves.map(({ pile }) => pile.lot?.expiry ?? Infinity));
    const cases = {
      [paper.kind]: true,
      'refused, and entered again': this.refusals.has(paper),
      'count that found a theft': paper.counts.length && paper.lost,
      'case opened': moves.some(({ pile, units }) => pile.cased && units < 0) && paper.blurred.length,
      'left to FEFO': byFefo,
      'left to FEFO, after a later receipt of a lot that expires sooner':
        byFefo &&
        later.some((other) =>
          other.moves.some(
            ({ pile, units }) =>
              units > 0 && pile.spot.location === paper.open!.wording.location && pile.lot!.expiry! < firstExpiry,
          ),
        ),
      'left to the ledger, after a later count': isOpen && counts.length,
      'entered after a later count of items': counts.some((count) => count.counts[0]!.exact),
      'entered after a later total': counts.some((count) => !count.counts[0]!.exact),
      'entered after the count that closed its day': counts.some((count) => !count.timed && count.day === paper.day),
      'canceled after a later count': paper.cancels && counts.length,
    };
    for (const [what, happened] of Object.entries(cases)) if (happened) this.saw(what);
  }
}
