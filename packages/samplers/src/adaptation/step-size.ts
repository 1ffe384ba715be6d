/**
 * Tunes a step size towards a target acceptance rate by dual averaging, with the constants of
 * Hoffman and Gelman (2014, section 3.2). Take `current` during warm-up and `final` after it.
 */
export class StepSizeAdapter {
  current: number;
  final: number;
  private count = 0;
  private shortfall = 0;
  private readonly anchor: number;

  constructor(
    initial: number,
    private readonly targetAcceptance: number,
  ) {
    this.current = initial;
    this.final = initial;
    this.anchor = Math.log(initial);
  }

  update(acceptance: number): void {
    this.count++;
    this.shortfall += (this.targetAcceptance - acceptance - this.shortfall) / (this.count + 10);
    this.current = Math.exp(this.anchor - (Math.sqrt(this.count) / 0.05) * this.shortfall);
    const weight = this.count ** -0.75;
    this.final = this.current ** weight * this.final ** (1 - weight);
  }
}
