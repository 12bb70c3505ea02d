import { Component, type ReactNode } from "react";
import { Failure } from "../ui/states.js";

/** Keeps the menu alive when one view fails to draw. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { error: unknown }> {
  override state = { error: null };

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    // As text, since a TypeError would be taken for a request that got no answer.
    return { error: String(error) };
  }

  override render(): ReactNode {
    if (this.state.error === null) return this.props.children;
    return <Failure error={this.state.error} retry={() => this.setState({ error: null })} />;
  }
}
