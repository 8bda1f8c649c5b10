using GlesOnVk.ShaderCompiler.Ir;

namespace GlesOnVk.ShaderCompiler.Spirv;

/// <summary>The id of a SPIR-V value, with its type in GLSL.</summary>
internal readonly record struct Value(uint Id, GlslType Type)
{
    public static implicit operator uint(Value value) => value.Id;

    public static uint[] Ids(ReadOnlySpan<Value> values)
    {
        uint[] ids = new uint[values.Length];
        for (int i = 0; i < ids.Length; i++)
        {
            ids[i] = values[i].Id;
        }

        return ids;
    }
}

/// <summary>The id of a SPIR-V pointer, with what it points to.</summary>
internal readonly record struct Place(uint Id, StorageClass Storage, GlslType Type);
