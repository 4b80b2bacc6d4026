import { map, right, type Either } from "../either.js";
import type { AccountId } from "../values/account-id.js";
import type { Currency } from "../values/currency.js";
import { later, type Instant } from "../values/instant.js";
import type { Money } from "../values/money.js";
import type { Status } from "../values/standing.js";
import type { DepositError, WithdrawError } from "./errors.js";
import type { AccountCreated, AccountEvent, Cause, Movement } from "./events.js";
import { canReceive, canSpend } from "./funds.js";
import type { Address, ContactInfo, PersonalInfo, Profile } from "./profile.js";
import { effectOf, initialState, type AccountState, type LaterEvent } from "./state.js";

/** One new version: what happened, and the account after it. */
export interface Change<Event extends AccountEvent = AccountEvent> {
  readonly event: Event;
  readonly account: Account;
}

/** Immutable, so that a refused command leaves nothing to undo. */
export class Account {
  readonly #state: AccountState;

  private constructor(state: AccountState) {
    this.#state = state;
  }

  static open(id: AccountId, profile: Profile, currency: Currency, now: Instant): Change {
    const { contactInfo, personalInfo, address } = profile;
    const event: AccountCreated = { type: "AccountCreated", contactInfo, personalInfo, address, currency };
    return { event, account: new Account(initialState(id, event, now)) };
  }

  /** For a state that an `Account` produced earlier. */
  static restore(state: AccountState): Account {
    return new Account(state);
  }

  get snapshot(): AccountState {
    return this.#state;
  }

  deposit(money: Money, cause: Cause, now: Instant): Either<DepositError, Change<Movement>> {
    return map(canReceive(this.#state, money), () =>
      this.#record({ type: "BalanceDeposited", money, cause }, now),
    );
  }

  withdraw(money: Money, cause: Cause, now: Instant): Either<WithdrawError, Change<Movement>> {
    return map(canSpend(this.#state, money), () =>
      this.#record({ type: "BalanceWithdrawn", money, cause }, now),
    );
  }

  changeStatus(status: Status, now: Instant): Either<never, Change> {
    return right(this.#record({ type: "StatusChanged", status }, now));
  }

  changeContactInfo(contactInfo: ContactInfo, now: Instant): Either<never, Change> {
    return right(this.#record({ type: "ContactInfoChanged", contactInfo }, now));
  }

  changePersonalInfo(personalInfo: PersonalInfo, now: Instant): Either<never, Change> {
    return right(this.#record({ type: "PersonalInfoChanged", personalInfo }, now));
  }

  changeAddress(address: Address, now: Instant): Either<never, Change> {
    return right(this.#record({ type: "AddressChanged", address }, now));
  }

  #record<Event extends LaterEvent>(event: Event, now: Instant): Change<Event> {
    const before = this.#state;
    const stamp = { version: before.version + 1, updatedAt: later(now, before.updatedAt) };
    return { event, account: new Account({ ...before, ...effectOf(event, before), ...stamp }) };
  }
}
