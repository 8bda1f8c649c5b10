using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Linking;

/// <summary>The inputs and outputs that program interface queries list (ES 3.1 section 7.3.1).</summary>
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
            if (variable.Storage == storage && variable.BuiltIn != BuiltInVariable.DepthRange
                && (variable.IsActive || !(isBuiltIn || areAttributes)))
            {
                int location = isBuiltIn ? -1 : layout.Locations.GetValueOrDefault(variable, variable.Location);
                Add(list, variable.Name, variable.Type, location, shader.Stage.Mask());
            }
        }

        return list;
    }

    private static void Add(List<InterfaceVariable> list, string name, GlslType type, int location, StageMask stage)
    {
        if (!type.IsStruct)
        {
            list.Add(new InterfaceVariable(
                type.IsArray ? name + "[0]" : name, type.WithoutArray.Data, location, type.IsArray ? type.Length : 1,
                type.IsArray, stage));
        }

        foreach (Field field in type.Fields)
        {
            Add(list, $"{name}.{field.Name}", field.Type, location, stage);
            location += location < 0 ? 0 : VaryingMatcher.CountLocations(field.Type);
        }
    }
}
