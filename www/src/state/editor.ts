import { batch, signal } from "@preact/signals";
import type { Change, Document } from "../basics/document";
import { presentGesture } from "./gesture";
import { refusedTexts } from "./typing";
import { type CaseEdit, newWork, type Work, withEdit, withWaiting } from "./work";

// Changes that follow this closely are drawn coarse, and then fine once they stop.
const MOVING_MS = 250;

/** A case, and the ways to change it. */
export interface Editor extends Work {
  /** Whether an entry stands refused, so that the results are not for all that the form shows. */
  stale: boolean;
  isMoving: boolean;
  /** Counts the cases opened, so that views can start afresh for each. */
  opened: number;
  /** An edit from a `field` takes the place of that field's refused one. */
  edit: (changes: Change[] | CaseEdit["changes"], field?: string) => void;
  /** Drops the refused edit of one field. Without a field, it drops every refused entry. */
  takeBack: (field?: string) => void;
  /** Tells the user, beside the answer, of something that was dropped. */
  tell: (dropped: string) => void;
}

interface Owner {
  /** Is called before an edit, and may show a newer case for the edit to start from. */
  prepare: () => void;
  keep: (before: Document, after: Document) => void;
}

/** Holds the case of a job or of a lesson while it is edited. */
export class CaseEditor {
  readonly work = signal(newWork({}));
  readonly isMoving = signal(false);
  private readonly opened = signal(0);
  private last?: { source: string | undefined; at: number };
  private resting?: ReturnType<typeof setTimeout>;

  constructor(private readonly owner?: Owner) {}

  /** Starts on another case. */
  open(input: Document, refused: CaseEdit[] = []): void {
    batch(() => {
      this.show(input, refused);
      this.opened.value++;
    });
  }

  /** Shows another state of the same case. The fields stay, and so does the focus. */
  show(input: Document, refused: CaseEdit[] = []): void {
    this.last = undefined;
    this.isMoving.value = false;
    this.work.value = withWaiting(input, refused);
  }

  readonly edit: Editor["edit"] = (given, field) => {
    const changes = typeof given === "function" ? given : (): Change[] => given;
    const path = field ?? (typeof given === "function" ? undefined : given[0]?.path);
    const source = path && `${presentGesture()} ${path}`;
    const [last, at] = [this.last, performance.now()];
    const isDragged = source !== undefined && last?.source === source && at - last.at < MOVING_MS;
    batch(() => {
      this.owner?.prepare();
      const before = this.work.peek();
      const work = withEdit(before, { changes, field }, isDragged && this.isMoving.peek());
      this.work.value = work;
      this.last = work.lastValid === before.lastValid && work.problem ? undefined : { source, at };
      if (work.lastValid === before.lastValid) return;
      this.isMoving.value = isDragged;
      clearTimeout(this.resting);
      this.resting = setTimeout(() => {
        this.isMoving.value = false;
      }, MOVING_MS);
      this.owner?.keep(before.lastValid, work.lastValid);
    });
  };

  readonly takeBack: Editor["takeBack"] = (field) => {
    if (field === undefined) for (const takeBack of refusedTexts.peek()) takeBack();
    const { lastValid, refused } = this.work.peek();
    const others = refused.filter((edit) => field !== undefined && edit.field !== field);
    this.work.value = withWaiting(lastValid, others);
  };

  readonly tell: Editor["tell"] = (dropped) => {
    this.work.value = { ...this.work.peek(), dropped };
  };

  /** Gives the present state. Whatever calls this follows its changes. */
  state(): Editor {
    const { work, edit, takeBack, tell } = this;
    return {
      problem: undefined,
      dropped: undefined,
      ...work.value,
      ...{ edit, takeBack, tell },
      stale: work.value.refused.length > 0 || refusedTexts.value.length > 0,
      isMoving: this.isMoving.value,
      opened: this.opened.value,
    };
  }
}
