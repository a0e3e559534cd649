// For starters that build on transactions.

export { type TrackedTransaction, TransactionTracker } from './transactions/transaction-tracker.js';
