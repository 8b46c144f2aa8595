namespace Epi.Reference.Numerics;

/// <summary>Runs independent jobs on large matrices side by side. The results are the same on any number of cores.</summary>
internal static class LargeJobs
{
    // From this order on, a job on a matrix takes some milliseconds, which pays for handing it to another thread.
    private const int LeastOrder = 128;

    // Each job holds a few matrices, so this bounds the memory on a machine with many cores.
    private const int MostAtOnce = 4;

    public static bool IsLarge(int order) => order >= LeastOrder;

    /// <summary>
    /// Starts a job beside the caller, and returns what gives its result. A job on small matrices runs only when its result is asked for.
    /// Either way that is where it throws, so the first failure does not depend on the timing.
    /// </summary>
    public static Func<TResult> Start<TResult>(int order, Func<TResult> job)
    {
        if (!IsLarge(order))
        {
            return job;
        }

        // The job gets a thread of its own, so that it leaves the pool's threads to the jobs that it starts in turn.
        var task = Task.Factory.StartNew(job, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        return task.GetAwaiter().GetResult;
    }

    /// <summary>The result for each item, in order.</summary>
    /// <param name="items">The items.</param>
    /// <param name="order">The order of the matrices that a job works on. Jobs on small ones run in turn.</param>
    /// <param name="job">It must change nothing that another job reads.</param>
    public static TResult[] Map<T, TResult>(T[] items, int order, Func<T, TResult> job)
    {
        if (!IsLarge(order))
        {
            return [.. items.Select(job)];
        }

        Task<TResult>[] tasks = [.. items.Select(item => new Task<TResult>(() => job(item)))];
        var taken = -1;
        void RunUntilNoneIsLeft()
        {
            for (var k = Interlocked.Increment(ref taken); k < tasks.Length; k = Interlocked.Increment(ref taken))
            {
                tasks[k].RunSynchronously(TaskScheduler.Default);
            }
        }

        // The caller works too, and waits only for jobs that have begun. Parallel.For would also wait for a busy pool's next thread.
        var workers = Math.Min(items.Length, Math.Min(MostAtOnce, Environment.ProcessorCount));
        for (var helper = 1; helper < workers; helper++)
        {
            _ = Task.Run(RunUntilNoneIsLeft);
        }

        RunUntilNoneIsLeft();
        return [.. tasks.Select(task => task.GetAwaiter().GetResult())];
    }
}
