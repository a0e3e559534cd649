import { Application, BootApplication } from '@vernal/core';
import { Kysely, Transactional } from '@vernal/starter-datasource';
import { deposit, type Tables, timeDeposits } from '../common/deposits.js';

@BootApplication()
export class Bank {
  constructor(readonly db: Kysely<Tables>) {}

  @Transactional()
  async deposit(id: number): Promise<void> {
    await deposit(this.db, id);
  }
}

const context = await Application.run(Bank);
const bank = context.getBean(Bank);
await timeDeposits(bank.db, (id) => bank.deposit(id));
await context.close();
