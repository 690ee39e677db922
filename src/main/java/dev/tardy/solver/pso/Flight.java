package dev.tardy.solver.pso;

import org.apache.commons.rng.UniformRandomProvider;

/** Moves particles: v = w v + c1 r1 (personal best - x) + c2 r2 (swarm best - x), then x += v. */
final class Flight {
  private static final int WINDOWS = 4096;

  private final UniformRandomProvider random;
  private final float inertia;
  private final float cognitive;
  private final float social;
  private final float maxVelocity;

  // Drawing 4n numbers a move would cost more than all else, so r1 and r2 are random windows on a
  // pool of draws, which is renewed a little with each move. It is held times c1 and times c2.
  private final float[] cognitivePool;
  private final float[] socialPool;
  private final float[] r1;
  private final float[] r2;

  Flight(
      int dimensions,
      UniformRandomProvider random,
      float inertia,
      float cognitive,
      float social,
      float maxVelocity) {
    this.random = random;
    this.inertia = inertia;
    this.cognitive = cognitive;
    this.social = social;
    this.maxVelocity = maxVelocity;
    r1 = new float[dimensions];
    r2 = new float[dimensions];
    cognitivePool = new float[dimensions + WINDOWS];
    socialPool = new float[cognitivePool.length];
    for (int i = 0; i < cognitivePool.length; i++) {
      draw(i);
    }
  }

  /** A particle at a random position, with a random velocity. */
  Particle launch() {
    Particle particle = new Particle(r1.length);
    for (int d = 0; d < r1.length; d++) {
      particle.position[d] = random.nextFloat();
      particle.velocity[d] = (2 * random.nextFloat() - 1) * maxVelocity;
    }
    return particle;
  }

  void move(Particle particle, float[] swarmBest) {
    draw(random.nextInt(cognitivePool.length));
    System.arraycopy(cognitivePool, random.nextInt(WINDOWS), r1, 0, r1.length);
    System.arraycopy(socialPool, random.nextInt(WINDOWS), r2, 0, r2.length);
    // Two short loops: the JIT compiler vectorises these, but not one long loop.
    pull(particle.position, particle.velocity, particle.best, swarmBest);
    advance(particle.position, particle.velocity, maxVelocity);
  }

  private void draw(int place) {
    float r = random.nextFloat();
    cognitivePool[place] = cognitive * r;
    socialPool[place] = social * r;
  }

  private void pull(float[] x, float[] v, float[] ownBest, float[] swarmBest) {
    for (int d = 0; d < v.length; d++) {
      v[d] = inertia * v[d] + r1[d] * (ownBest[d] - x[d]) + r2[d] * (swarmBest[d] - x[d]);
    }
  }

  /**
   * Limits v to [-max, max] by a formula that also rounds to zero what would decay into slow
   * subnormal floats. A position is mirrored at the walls 0 and 1, so that none piles up there.
   */
  private static void advance(float[] x, float[] v, float max) {
    for (int d = 0; d < x.length; d++) {
      float step = 0.5f * (Math.abs(v[d] + max) - Math.abs(v[d] - max));
      v[d] = step;
      x[d] = Math.abs(1 - Math.abs(1 - Math.abs(x[d] + step)));
    }
  }
}
