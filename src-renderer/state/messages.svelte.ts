import type { Answer, Notice, Question } from '../../src-main/session/api.ts';

const INFO_MILLISECONDS = 4000;
const MOST_NOTICES = 4;

interface OpenQuestion extends Question {
  answer(answer: Answer | undefined): void;
}

/** Notices in the corner, and questions that wait for an answer. */
class Messages {
  notices: readonly Notice[] = $state.raw([]);
  questions: readonly OpenQuestion[] = $state.raw([]);

  /** Warnings and errors stay until they are dismissed. */
  notify(notice: Notice): void {
    this.notices = [...this.notices.filter(({ message }) => message !== notice.message), notice].slice(-MOST_NOTICES);
    if (notice.level === 'info') setTimeout(() => this.dismiss(notice), INFO_MILLISECONDS);
  }

  dismiss(notice: Notice): void {
    this.notices = this.notices.filter((other) => other !== notice);
  }

  ask(question: Question): Promise<Answer | undefined> {
    return new Promise((resolve) => {
      const open: OpenQuestion = {
        ...question,
        answer: (answer) => {
          this.questions = this.questions.filter((other) => other !== open);
          resolve(answer);
        },
      };
      this.questions = [...this.questions, open];
    });
  }
}

export const messages = new Messages();

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const isCancellation = (error: unknown): boolean => error instanceof Error && error.name === 'Cancelled';

export function reportError(error: unknown): void {
  if (!isCancellation(error)) messages.notify({ level: 'error', message: messageOf(error) });
}

/** Does something that the user asked for, and tells them if it fails. */
export async function attempt(action: () => unknown): Promise<void> {
  try {
    await action();
  } catch (error) {
    reportError(error);
  }
}
