namespace Galdist.Analysis;

/// <summary>Lets a long piece of work go on past a step that its data do not allow.</summary>
internal static class Refusal
{
    /// <summary>The step's result; or null, after reporting why it was left out.</summary>
    public static T? Try<T>(string step, Func<T> work, Action<string> report)
        where T : class
    {
        try
        {
            return work();
        }
        catch (UnsuitableDataException refusal)
        {
            report($"{step} was left out. {refusal.Message.Split($" (Parameter '{refusal.ParamName}')")[0]}");
            return null;
        }
    }
}
