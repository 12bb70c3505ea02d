import { Fragment, type ReactElement } from "react";

export function Facts({ facts }: { facts: ([label: string, value: string] | false)[] }): ReactElement {
  return (
    <dl className="facts">
      {facts.map(
        (fact) =>
          fact && (
            <Fragment key={fact[0]}>
              <dt>{fact[0]}</dt>
              <dd>{fact[1]}</dd>
            </Fragment>
          ),
      )}
    </dl>
  );
}
