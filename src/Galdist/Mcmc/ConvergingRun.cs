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

    /// <summary>
    /// A run gives up when it needs several times its cap, but not in the first tenth, where strays may yet come home.
    /// </summary>
    private const int CapsToGiveUp = 3,
        LeastStepsToGiveUp = 2000;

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
        recorder.Beyond = recorder.Sampler.StopsOnChainAlone ? null : Doubt.Unsearched;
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
            Doubt? beyond = doubt is null ? Search(recorder, chain, cancellationToken) : null;
            bool converged = (doubt ?? beyond) is null,
                ends = converged || recorder.StepsTaken >= maxSteps || !CanGoOn(recorder) || recorder.IsOutOfTime;
            if (!ends && restartsTrapped && CanRestart(chain))
            {
                TrappedWalkers.Restart(chain, recorder);
            }

            if (ends || IsHopeless(recorder, maxSteps))
            {
                meter.Advance(Math.Max(maxSteps - recorder.StepsTaken, 0));
                recorder.Beyond = beyond;
                return (recorder.ToChain(), converged);
            }
        }
    }

    /// <summary>Scouts take as many steps as the chain has, which doubles the cost of an easy run.</summary>
    private static Doubt? Search(ChainRecorder recorder, Chain chain, CancellationToken cancellationToken)
    {
        try
        {
            return recorder.Sampler.StopsOnChainAlone
                ? null
                : new Scouts(recorder.Sampler, chain.DiscardBurnIn()).Search(
                    recorder.StepsTaken,
                    () => recorder.IsOutOfTime,
                    cancellationToken
                );
        }
        catch (OperationCanceledException exception)
        {
            throw new SamplingCanceledException(chain, exception);
        }
        catch (Exception exception)
        {
            throw new SamplingException(chain, exception);
        }
    }

    private static bool IsHopeless(ChainRecorder recorder, int maxSteps) =>
        !recorder.Sampler.StopsOnChainAlone
        && recorder.StepsTaken >= Math.Max(maxSteps / 10, LeastStepsToGiveUp)
        && recorder.ToChain() is var chain
        && IsPastRestarts(chain)
        && chain.Diagnose() is var verdict
        && verdict.StepsNeeded > (long)CapsToGiveUp * maxSteps
        && !MayComeHome(chain, verdict.Walkers);

    /// <summary>A lone stray below all the others need only return once, which may happen at any step.</summary>
    private static bool MayComeHome(Chain chain, IReadOnlyList<int> strays) =>
        strays is [int stray]
        && Enumerable
            .Range(0, chain.WalkerCount)
            .All(walker => chain.LogDensityAt(chain.Length - 1, walker) >= chain.LogDensityAt(chain.Length - 1, stray));

    private static bool CanGoOn(ChainRecorder recorder) =>
        !recorder.IsStopped
        && Math.Abs(TensorPrimitives.MaxMagnitude<double>(recorder.Ensemble.Positions)) < Doubt.Boundless;

    /// <summary>The later half must show the walkers as they are now, and not as before the last restart.</summary>
    private static bool IsPastRestarts(Chain chain) =>
        chain.Restarts.All(restart => restart.Step < chain.FirstStep + chain.Steps / 2);

    private static bool CanRestart(Chain chain) =>
        IsPastRestarts(chain)
        && chain.Diagnose() is { Status: ChainStatus.WalkersDisagree or ChainStatus.StillArriving, Walkers.Count: > 0 };
}
