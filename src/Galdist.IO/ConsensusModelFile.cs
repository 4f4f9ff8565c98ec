using Galdist.Consensus;
using Galdist.IO.Results;

namespace Galdist.IO;

/// <summary>Saves and loads a consensus model, as JSON with a format version.</summary>
public static class ConsensusModelFile
{
    /// <summary>Loads a model, or the one in a flow model. It estimates exactly as the one that was saved.</summary>
    /// <exception cref="FormatException">The file is damaged, or is from a newer Galdist.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static ConsensusModel Read(string path) => SavedModel.Read(path).Consensus;

    /// <summary>Saves a model. An old file is replaced only once the new one is whole.</summary>
    public static void Write(ConsensusModel model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        JsonFile.Write(path, model.ToJson());
    }
}
