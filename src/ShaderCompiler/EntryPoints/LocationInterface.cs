using GlesOnVk.ShaderCompiler.Generation;
using GlesOnVk.ShaderCompiler.Ir;
using GlesOnVk.ShaderCompiler.Linking;
using GlesOnVk.ShaderCompiler.Spirv;
using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.EntryPoints;

/// <summary>Vertex attributes and colour outputs: one SPIR-V variable for each location.</summary>
internal static class LocationInterface
{
    private const int MostLocations = 32;

    public static void ReadAttributes(StageWriter writer)
    {
        // Attributes may alias, so a location is read once, as four components, for all that use it.
        var locations = new Value?[MostLocations];
        foreach (Variable input in writer.Shader.Declared(Storage.Input).FindAll(variable => variable.IsActive))
        {
            Value Column(int column)
            {
                int location = writer.Layout.Locations[input] + column;
                GlslType type = GlslType.Vector(input.Type.Scalar, 4);
                Value whole = locations[location] ??= writer.Code.Load(
                    Declare(writer, StorageClass.Input, type, "attribute", location));
                return writer.Code.Truncate(whole, input.Type.Rows);
            }

            Value value = !writer.Layout.Live.Has(input) ? writer.Types.Zero(input.Type)
                : input.Type.IsMatrix ? writer.Code.Compose(input.Type, Column)
                : Column(0);
            writer.Code.Store(writer.Variables.PlaceOf(input), value);
        }
    }

    public static void WriteColors(StageWriter writer, BlendWriter? blending)
    {
        foreach (Variable output in writer.Shader.Globals)
        {
            if (!writer.Layout.Colors.TryGetValue(output, out OutputPlace place))
            {
                continue;
            }

            Value value = writer.Variables.Read(output);
            int count = output.BuiltIn == BuiltInVariable.FragColor
                ? writer.Options.FragColorTargets
                : output.UsedLength;
            for (int i = 0; i < count; i++)
            {
                Value color = output.Type.IsArray ? writer.Code.Extract(value, i) : value;
                color = place == default && i == 0 ? blending?.Blend(color) ?? color : color;
                Place target = Declare(writer, StorageClass.Output, color.Type, "color", place.Location + i);
                if (place.Index > 0)
                {
                    writer.Module.Decorate(target.Id, Decoration.Index, place.Index);
                }

                writer.Code.Relax(target.Id, output.Precision);
                writer.Code.Store(target, color);
            }
        }
    }

    private static Place Declare(StageWriter writer, StorageClass storage, GlslType type, string stem, int location)
    {
        uint id = writer.Module.DeclareVariable(storage, writer.Types.Of(type), $"{stem}{location}");
        writer.Module.Decorate(id, Decoration.Location, location);
        return new Place(id, storage, type);
    }
}
