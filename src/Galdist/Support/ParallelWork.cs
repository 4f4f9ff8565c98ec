using System.Runtime.ExceptionServices;

namespace Galdist.Support;

/// <summary>
/// Runs numbered jobs of uneven length on several threads, each taking the next job as it comes free.
/// </summary>
internal static class ParallelWork
{
    public const int MaxThreads = 4096;

    public static void For(int count, int threads, Action<int> job, CancellationToken cancellationToken) =>
        For(count, threads, static () => 0, (index, _) => job(index), cancellationToken);

    /// <summary>The result of each job. They are handed out in runs, since most are too brief to take singly.</summary>
    public static T[] Map<T>(int count, int threads, Func<int, T> job, CancellationToken cancellationToken)
    {
        var results = new T[count];
        int length = Math.Clamp(count / (16 * threads), 1, 64);
        For((count + length - 1) / length, threads, Run, cancellationToken);
        return results;

        void Run(int run)
        {
            for (int index = run * length; index < Math.Min((run + 1) * length, count); index++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                results[index] = job(index);
            }
        }
    }

    /// <summary>The results of two jobs, which run side by side if there is a thread for each.</summary>
    public static (TOne, TOther) Both<TOne, TOther>(int threads, Func<TOne> one, Func<TOther> other)
    {
        (TOne First, TOther Second) results = default;
        Action[] jobs = [() => results.First = one(), () => results.Second = other()];
        For(jobs.Length, threads, index => jobs[index](), CancellationToken.None);
        return results;
    }

    /// <summary>Gives each thread a workspace. A job's exception stops the rest, and is rethrown as it is.</summary>
    public static void For<TWorkspace>(
        int count,
        int threads,
        Func<TWorkspace> createWorkspace,
        Action<int, TWorkspace> job,
        CancellationToken cancellationToken
    )
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        int workers = Math.Min(threads, count);
        if (workers > 1)
        {
            Parallel.For(0, workers, _ => Work());
        }
        else if (workers == 1)
        {
            Work();
        }

        failure?.Throw();
        cancellationToken.ThrowIfCancellationRequested();

        void Work()
        {
            try
            {
                TWorkspace workspace = createWorkspace();
                while (
                    Volatile.Read(ref failure) is null && Interlocked.Increment(ref next) is int index && index < count
                )
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    job(index, workspace);
                }
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
        }
    }
}
