/** The part of the metrics that the edge of the service feeds and serves. */
export interface Metrics {
  /** `route` is a template, never a path, so that the labels are bounded. */
  request(method: string, route: string, status: number, seconds: number): void;
  scrape(): Promise<{ readonly contentType: string; readonly text: string }>;
}
