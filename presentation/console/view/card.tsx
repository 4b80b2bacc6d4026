import type { ComponentChildren, VNode } from "preact";

interface CardProps {
  readonly title: string;
  /** Goes beside the title. */
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export const Card = ({ title, aside, children }: CardProps): VNode => (
  <section class="card" aria-label={title}>
    <div class="heading">
      <h2>{title}</h2>
      {aside}
    </div>
    {children}
  </section>
);

/** Leaves out those that have no value. */
export const Facts = ({ facts }: { readonly facts: Readonly<Record<string, ComponentChildren>> }): VNode => (
  <dl class="facts">
    {Object.entries(facts).map(([name, value]) =>
      value ? (
        <div>
          <dt>
            <bdi>{name}</bdi>
          </dt>
          <dd>
            <bdi>{value}</bdi>
          </dd>
        </div>
      ) : null,
    )}
  </dl>
);

export const MetadataFacts = ({
  metadata,
}: {
  readonly metadata: Readonly<Record<string, string>> | null;
}): VNode | null =>
  Object.keys(metadata ?? {}).length === 0 ? null : (
    <>
      <h3 class="quiet">Metadata</h3>
      <Facts
        facts={Object.fromEntries(Object.entries(metadata ?? {}).map(([key, value]) => [key, value || "–"]))}
      />
    </>
  );
