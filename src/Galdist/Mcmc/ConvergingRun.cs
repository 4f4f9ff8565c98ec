using System.Numerics.Tensors;
using Galdist.Mcmc.Judging;
using Galdist.Support;

namespace Galdist.Mcmc;

/// <summary>
/// Runs until a chain has converged. It looks at fixed steps and remembers nothing but the chain, so a run that is
/// stopped and resumed is the same as one that never stopped.
/// </summary>
internal static class ConvergingRun
{
    private const int FirstLook = 100;

    /// <summary>
    /// Walkers that run away cannot get from <see cref="Doubt.Boundless"/> to an overflow in so few steps.
    /// </summary>
    private const int Stride = 20;

    public static (Chain Chain, bool Converged) Finish(
        ChainRecorder recorder,
        bool restartsTrapped,
        int maxSteps,
        IProgress<double>? progress,
        CancellationToken cancellationToken
    )
    {
        var meter = new ProgressMeter(progress, Argument.InRange(maxSteps, 1, int.MaxValue));
        meter.Advance(Math.Min(recorder.StepsTaken, maxSteps));
        for (long look = FirstLook; ; look += Math.Max(look / 4, FirstLook))
        {
            if (look < recorder.StepsTaken && look < maxSteps)
            {
                continue;
            }

            for (long end = Math.Min(look, maxSteps); recorder.StepsTaken < end && CanGoOn(recorder);)
            {
                long steps = Math.Min(end - recorder.StepsTaken, Stride - recorder.StepsTaken % Stride);
                recorder.Advance((int)steps, meter, cancellationToken);
            }

            Chain chain = recorder.ToChain();
            Doubt? doubt = new ChainJudge(recorder.Sampler.ToJudged?.Invoke(chain) ?? chain).FirstDoubt();
            if (doubt is null || recorder.StepsTaken >= maxSteps || !CanGoOn(recorder))
            {
                meter.Advance(Math.Max(maxSteps - recorder.StepsTaken, 0));
                return (chain, doubt is null);
            }

            if (restartsTrapped && CanRestart(chain))
            {
                TrappedWalkers.Restart(chain, recorder);
            }
        }
    }

    private static bool CanGoOn(ChainRecorder recorder) =>
        !recorder.IsStopped
        && Math.Abs(TensorPrimitives.MaxMagnitude<double>(recorder.Ensemble.Positions)) < Doubt.Boundless;

    /// <summary>The later half must show the walkers as they are now, and not as before the last restart.</summary>
    private static bool CanRestart(Chain chain) =>
        chain.Restarts.All(restart => restart.Step < chain.FirstStep + chain.Steps / 2)
        && chain.Diagnose() is { Status: ChainStatus.WalkersDisagree or ChainStatus.StillArriving, Walkers.Count: > 0 };
}
