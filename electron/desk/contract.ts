import type * as z from 'zod';
import { accountOperations } from './operations/accounts.ts';
import { approvalOperations } from './operations/approvals.ts';
import { bandOperations } from './operations/bands.ts';
import { breakerOperations } from './operations/breakers.ts';
import { directoryOperations } from './operations/directory.ts';
import { eMiniOperations } from './operations/e-mini.ts';
import { fileCheckOperations } from './operations/file-checks.ts';
import { fileImportOperations } from './operations/file-imports.ts';
import { haltOperations } from './operations/halts.ts';
import { logOperations } from './operations/log.ts';
import { mailServerOperations } from './operations/mail-server.ts';
import { noticeOperations } from './operations/notices.ts';
import { overviewOperations } from './operations/overview.ts';
import { passwordOperations } from './operations/passwords.ts';
import { practiceOperations } from './operations/practice.ts';
import { reliefOperations } from './operations/relief.ts';
import { requestOperations } from './operations/requests.ts';
import { reviewOperations } from './operations/review.ts';
import { rulebookOperations } from './operations/rulebook.ts';
import { signInOperations } from './operations/sign-in.ts';
import { subscriberOperations } from './operations/subscribers.ts';
import { tokenOperations } from './operations/tokens.ts';
import { upkeepOperations } from './operations/upkeep.ts';

/** Every command and query, declared once. IPC, HTTP, the OpenAPI document and the screens' types all come from here. */
export const contract = {
  ...accountOperations,
  ...approvalOperations,
  ...bandOperations,
  ...breakerOperations,
  ...directoryOperations,
  ...eMiniOperations,
  ...fileCheckOperations,
  ...fileImportOperations,
  ...haltOperations,
  ...logOperations,
  ...mailServerOperations,
  ...noticeOperations,
  ...overviewOperations,
  ...passwordOperations,
  ...practiceOperations,
  ...reliefOperations,
  ...requestOperations,
  ...reviewOperations,
  ...rulebookOperations,
  ...signInOperations,
  ...subscriberOperations,
  ...tokenOperations,
  ...upkeepOperations,
};

export type OperationName = keyof typeof contract;
export type InputOf<Name extends OperationName> = z.input<(typeof contract)[Name]['input']>;
export type OutputOf<Name extends OperationName> = Awaited<ReturnType<(typeof contract)[Name]['perform']>>;

export function isOperationName(name: string): name is OperationName {
  return Object.hasOwn(contract, name);
}
