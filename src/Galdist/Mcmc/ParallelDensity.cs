using System.Runtime.ExceptionServices;

namespace Galdist.Mcmc;

/// <summary>
/// Evaluates a batch in slices, on threads that live as long as the run. <see cref="Parallel"/> would allocate at every
/// step.
/// </summary>
internal sealed class ParallelDensity : IDisposable
{
    private readonly ILogDensity density;
    private readonly int dimensions;
    private readonly Barrier barrier;
    private readonly Thread[] helpers;
    private readonly ExceptionDispatchInfo?[] failures;
    private (double[] Positions, double[] Results, int Count)? batch;

    public ParallelDensity(ILogDensity density, int dimensions, int threads)
    {
        (this.density, this.dimensions) = (density, dimensions);
        barrier = new Barrier(threads);
        failures = new ExceptionDispatchInfo?[threads];
        helpers = new Thread[threads - 1];
        for (int i = 0; i < helpers.Length; i++)
        {
            int slice = i + 1;
            helpers[i] = new Thread(() => Help(slice)) { IsBackground = true, Name = "Galdist sampler" };
            helpers[i].Start();
        }
    }

    public void Evaluate(double[] positions, double[] results, int count)
    {
        if (helpers.Length == 0)
        {
            density.EvaluateBatch(positions.AsSpan(0, count * dimensions), results.AsSpan(0, count));
            return;
        }

        batch = (positions, results, count);
        barrier.SignalAndWait();
        EvaluateSlice(0);
        Array.Find(failures, static failure => failure is not null)?.Throw();
    }

    public void Dispose()
    {
        batch = null;
        barrier.SignalAndWait();
        Array.ForEach(helpers, helper => helper.Join());
        barrier.Dispose();
    }

    private void Help(int slice)
    {
        for (barrier.SignalAndWait(); batch is not null; barrier.SignalAndWait())
        {
            EvaluateSlice(slice);
        }
    }

    private void EvaluateSlice(int slice)
    {
        (double[] positions, double[] results, int count) = batch!.Value;
        int from = count * slice / failures.Length,
            to = count * (slice + 1) / failures.Length;
        try
        {
            density.EvaluateBatch(positions.AsSpan((from * dimensions)..(to * dimensions)), results.AsSpan(from..to));
        }
        catch (Exception exception)
        {
            failures[slice] = ExceptionDispatchInfo.Capture(exception);
        }

        barrier.SignalAndWait();
    }
}
