import { Button } from '@mantine/core';
import { TriangleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Empty } from '../ui/states';

interface Props {
  readonly page: string;
  readonly children: ReactNode;
}

/**
 * An error boundary that keeps the top bar usable when a page crashes. A page crashes, for example,
 * when an upgrade of Canopy has removed the script that the page loads lazily.
 */
export class ErrorBoundary extends Component<Props, { crashed: boolean }> {
  override state = { crashed: false };

  static getDerivedStateFromError(): { crashed: boolean } {
    return { crashed: true };
  }

  override componentDidUpdate({ page }: Props): void {
    if (this.state.crashed && page !== this.props.page) this.setState({ crashed: false });
  }

  override render(): ReactNode {
    if (!this.state.crashed) return this.props.children;
    return (
      <Empty
        whole
        icon={TriangleAlert}
        title="This page could not be shown"
        text="Canopy may have been upgraded since you opened this tab. Reload the page to continue."
      >
        <Button variant="default" onClick={() => location.reload()}>
          Reload
        </Button>
      </Empty>
    );
  }
}
