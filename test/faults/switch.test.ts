import { expect, it } from "vitest";
import {
  cli,
  describeBothWays,
  projected,
  readModelIsBuilt,
  serve,
  serveWithClock,
} from "../support/accountd.js";
import { openMany } from "../support/read-model.js";
import { tripwire } from "./tripwire.js";

describeBothWays("a rebuild", (deploy) => {
  it("keeps a change made after the copy, and an account opened just before the switch", async () => {
    const { api, settings } = await serve(await deploy());
    // Its ids sort before all that the rebuild has been through, so only events can bring its accounts.
    const unaware = await serveWithClock({ ...settings, ROLES: "api" }, -3_600_000);
    await readModelIsBuilt(settings);
    const [copied = ""] = await openMany(api, 10);
    const letItSwitch = await tripwire(
      settings,
      "BEFORE UPDATE ON generations",
      "IF NEW.state = 'active' THEN RAISE query_canceled; END IF",
    );
    expect((await cli(["rebuild"], settings)).code).toBe(1);

    await unaware.api.deposit(copied, 5);
    const newcomer = await unaware.api.openId(7);
    for (const id of [copied, newcomer]) await projected(unaware.api, id);
    await letItSwitch();
    expect((await cli(["rebuild", "--json"], settings)).json).toMatchObject({ generation: 2, accounts: 10 });

    expect((await cli(["verify", "--json"], settings)).json).toMatchObject({
      generation: 2,
      checked: 11,
      lagging: 0,
      found: 0,
    });
    expect((await projected(unaware.api, newcomer)).amount).toBe(7);
  });
});
