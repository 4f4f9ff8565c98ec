using Galdist.Flow;
using Galdist.IO.Results;

namespace Galdist.IO;

/// <summary>Saves and loads a flow model with its catalog, as JSON with a format version.</summary>
public static class FlowModelFile
{
    /// <summary>Loads a model. It estimates exactly as the one that was saved.</summary>
    /// <exception cref="FormatException">The file is damaged, or is from a newer Galdist.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static FlowModel Read(string path) => JsonFile.ReadUtf8(path, FlowJson.Read);

    /// <summary>Saves a model. An old file is replaced only once the new one is whole.</summary>
    public static void Write(FlowModel model, string path)
    {
        ArgumentNullException.ThrowIfNull(model);
        JsonFile.Write(path, model.ToJson());
    }
}
