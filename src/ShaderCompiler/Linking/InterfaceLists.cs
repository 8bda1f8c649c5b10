using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>The inputs and outputs that program interface queries list (ES 3.2 section 7.3.1).</summary>
internal static class InterfaceLists
{
    /// <summary>Those of a stage at an end of a program. There, varyings are active even if unused.</summary>
    public static List<InterfaceVariable> Of(ShaderModule shader, Storage storage, ProgramLayout layout)
    {
        List<InterfaceVariable> list = [];
        bool areAttributes = storage == Storage.Input && shader.Stage.Traits().ReadsAttributes;
        foreach (Variable variable in shader.Globals)
        {
            bool isBuiltIn = variable.BuiltIn != BuiltInVariable.None;
            if (variable.Storage == storage && !variable.IsBuiltInUniform
                && (variable.IsActive || !(isBuiltIn || areAttributes)))
            {
                bool isColor = layout.Colors.TryGetValue(variable, out OutputPlace place) && !isBuiltIn;
                int location = isColor
                    ? place.Location
                    : layout.Locations.GetValueOrDefault(variable, variable.Location);
                list.AddRange(Flatten(variable, location)
                    .Select(entry => new InterfaceVariable(
                        entry.Type.IsArray ? entry.Name + "[0]" : entry.Name, entry.Type.WithoutArray.Data,
                        isBuiltIn ? -1 : entry.Location, entry.Type.IsArray ? entry.Type.Length : 1, entry.Type.IsArray,
                        shader.Stage.Mask())
                    {
                        IsPerPatch = variable.IsPerPatch,
                        Index = isColor ? place.Index : -1,
                    }));
            }
        }

        return list;
    }

    // A block's members are listed once, however many elements it has.
    private static IEnumerable<Entry> Flatten(Variable variable, int location)
    {
        string prefix = variable.Name is "" ? "" : variable.InterfaceName + ".";
        return variable.IsVaryingBlock
            ? variable.Members.SelectMany(member => Flatten(new(prefix + member.Name, member.Type, member.Location)))
            : Flatten(new Entry(variable.Name, variable.Type, location));
    }

    private static IEnumerable<Entry> Flatten(Entry whole)
    {
        (string name, GlslType type, int location) = whole;
        if (!type.IsStruct && type.Element?.IsAggregate != true)
        {
            yield return whole;
            yield break;
        }

        for (int i = 0; i < type.Length; i++)
        {
            string partName = type.IsArray ? $"{name}[{i}]" : $"{name}.{type.Fields[i].Name}";
            foreach (Entry entry in Flatten(new Entry(partName, type.Part(i), location)))
            {
                yield return entry;
            }

            location += location < 0 ? 0 : type.Part(i).CountLocations();
        }
    }

    private sealed record Entry(string Name, GlslType Type, int Location);
}
