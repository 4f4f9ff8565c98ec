namespace Galdist.Mcmc.Judging;

/// <summary>
/// Scales a walker's offset from a fixed centre. An arm leads away from the core, so this follows one that is too thin
/// for steps aimed by other walkers.
/// </summary>
/// <param name="centre">Null for a parameter that stays as it is, such as a periodic one.</param>
internal sealed class RadialMove(double?[] centre) : Move
{
    public override double Propose(ReadOnlySpan<double> current, Walkers others, Random random, Span<double> proposal)
    {
        double logScale = 0.7 * (2 * random.NextDouble() - 1),
            scale = Math.Exp(logScale),
            logJacobian = 0;
        current.CopyTo(proposal);
        for (int i = 0; i < centre.Length; i++)
        {
            if (centre[i] is double origin)
            {
                proposal[i] = origin + scale * (current[i] - origin);
                logJacobian += logScale;
            }
        }

        return logJacobian;
    }

    public override string ToString() => "radial";
}
