import { map, provided, type Either } from "../either.js";
import { noFieldLeft } from "../fields.js";
import type { AccountId } from "../values/account-id.js";
import type { Currency } from "../values/currency.js";
import { later, type Instant } from "../values/instant.js";
import type { Metadata } from "../values/metadata.js";
import type { Amount, Money, OverdraftLimit } from "../values/money.js";
import type { Lifecycle, Status } from "../values/status.js";
import type * as Errors from "./errors.js";
import type { AccountCreated, AccountEvent, Cause, HoldEvent, Movement } from "./events.js";
import { canOverdrawBy, canReceive, canSpend } from "./funds.js";
import { expiresLater, isDue, openHold, stillOpen, withinHold, type Hold, type HoldTerms } from "./hold.js";
import { canBecome, canErase, notErased, notFrozen } from "./lifecycle.js";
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
    const { contactInfo, personalInfo, address, ...rest } = profile;
    noFieldLeft(rest);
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

  deposit(money: Money, cause: Cause, now: Instant): Either<Errors.DepositError, Change<Movement>> {
    return map(canReceive(this.#state, money), () =>
      this.#record({ type: "BalanceDeposited", money, cause }, now),
    );
  }

  withdraw(money: Money, cause: Cause, now: Instant): Either<Errors.WithdrawError, Change<Movement>> {
    return map(canSpend(this.#state, money), () =>
      this.#record({ type: "BalanceWithdrawn", money, cause }, now),
    );
  }

  placeHold(terms: HoldTerms, now: Instant): Either<Errors.PlaceHoldError, Change<HoldEvent>> {
    const allowed = provided<Errors.PlaceHoldError>(
      expiresLater(terms, now),
      canSpend(this.#state, terms.money),
    );
    const hold = openHold(terms, this.#state.version + 1, now);
    return map(allowed, () => this.#record({ type: "HoldPlaced", hold }, now));
  }

  /** Ends the whole hold, then withdraws `amount` of it, so that only a movement ever moves money. */
  captureHold(
    open: Hold,
    amount: Amount,
    now: Instant,
  ): Either<Errors.CaptureError, [Change<HoldEvent>, Change<Movement>]> {
    const allowed = provided<Errors.CaptureError>(
      stillOpen(open, now),
      withinHold(open, amount),
      notFrozen(this.#state),
    );
    return map(allowed, () => {
      const version = this.#state.version + 2;
      const hold: Hold = { ...open, state: "CAPTURED", captured: amount, settledAt: now, version };
      const ended = this.#record<HoldEvent>({ type: "HoldCaptured", hold }, now);
      const cause: Cause = { source: "hold", transactionId: open.transactionId };
      const money = { amount, currency: open.money.currency };
      return [ended, ended.account.#record({ type: "BalanceWithdrawn", money, cause }, now)];
    });
  }

  releaseHold(hold: Hold, now: Instant): Either<Errors.ReleaseError, Change<HoldEvent>> {
    return map(stillOpen(hold, now), () => this.#letGo("HoldReleased", { ...hold, state: "RELEASED" }, now));
  }

  /** Records the expiry of those of `holds` whose time is up. */
  expireHolds(holds: readonly Hold[], now: Instant): Change[] {
    const changes: Change[] = [];
    for (const hold of holds.filter((each) => isDue(each, now))) {
      changes.push(
        (changes.at(-1)?.account ?? this).#letGo("HoldExpired", { ...hold, state: "EXPIRED" }, now),
      );
    }
    return changes;
  }

  changeOverdraftLimit(overdraftLimit: OverdraftLimit, now: Instant): Either<Errors.OverdraftError, Change> {
    const allowed = canOverdrawBy(this.#state, overdraftLimit);
    return map(allowed, () => this.#record({ type: "OverdraftLimitChanged", overdraftLimit }, now));
  }

  /** Asking for the state that it has records nothing, so that a retried close succeeds. */
  changeState(state: Lifecycle, now: Instant): Either<Errors.LifecycleError, Change[]> {
    return map(canBecome(this.#state, state), () =>
      state === this.#state.state ? [] : [this.#record({ type: "StateChanged", state }, now)],
    );
  }

  erasePersonalData(now: Instant): Either<Errors.AccountNotClosed, Change[]> {
    return map(canErase(this.#state), () =>
      this.#state.erased ? [] : [this.#record({ type: "PersonalDataErased" }, now)],
    );
  }

  changeStatus(status: Status, now: Instant): Either<Errors.AccountClosed, Change> {
    return this.#describe({ type: "StatusChanged", status }, now);
  }

  changeContactInfo(contactInfo: ContactInfo, now: Instant): Either<Errors.AccountClosed, Change> {
    return this.#describe({ type: "ContactInfoChanged", contactInfo }, now);
  }

  changePersonalInfo(personalInfo: PersonalInfo, now: Instant): Either<Errors.AccountClosed, Change> {
    return this.#describe({ type: "PersonalInfoChanged", personalInfo }, now);
  }

  changeAddress(address: Address, now: Instant): Either<Errors.AccountClosed, Change> {
    return this.#describe({ type: "AddressChanged", address }, now);
  }

  changeMetadata(metadata: Metadata, now: Instant): Either<Errors.AccountClosed, Change> {
    return this.#describe({ type: "MetadataChanged", metadata }, now);
  }

  #describe(event: LaterEvent, now: Instant): Either<Errors.AccountClosed, Change> {
    return map(notErased(this.#state), () => this.#record(event, now));
  }

  #letGo(type: HoldEvent["type"], hold: Hold, now: Instant): Change<HoldEvent> {
    return this.#record({ type, hold: { ...hold, settledAt: now, version: this.#state.version + 1 } }, now);
  }

  #record<Event extends LaterEvent>(event: Event, now: Instant): Change<Event> {
    const before = this.#state;
    const stamp = { version: before.version + 1, updatedAt: later(now, before.updatedAt) };
    return { event, account: new Account({ ...before, ...effectOf(event, before), ...stamp }) };
  }
}
