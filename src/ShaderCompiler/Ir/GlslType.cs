using GlesOnVk.ShaderCompiler.Vocabulary;

namespace GlesOnVk.ShaderCompiler.Ir;

internal enum TypeKind : byte
{
    /// <summary>The type of something that has already been reported as wrong.</summary>
    Invalid,
    Void,

    /// <summary>A scalar, vector or matrix.</summary>
    Numeric,

    /// <summary>A sampler, image or atomic counter.</summary>
    Opaque,
    Array,
    Struct,
}

internal enum Precision : byte
{
    None,
    Low,
    Medium,
    High,
}

/// <summary>A member of a struct or block. Only a block's own members have more than a precision.</summary>
internal sealed record Field(
    string Name, GlslType Type, Precision Precision, bool IsRowMajor = false, MemoryTraits Memory = 0)
{
    public Interpolation Interpolation { get; init; }

    public bool IsInvariant { get; init; }

    /// <summary>From its own layout qualifier or from its block's, or -1.</summary>
    public int Location { get; init; } = -1;

    /// <summary>From its own <c>xfb_offset</c> or from its block's, or -1.</summary>
    public int CaptureOffset { get; init; } = -1;
}

/// <summary>A type. Within one shader, equal types are the same object.</summary>
internal sealed class GlslType
{
    public static readonly GlslType Invalid = new(TypeKind.Invalid, "invalid");
    public static readonly GlslType Void = new(TypeKind.Void, "void");

    // By scalar kind, then columns, then rows. Null where there is no such type.
    private static readonly GlslType?[] NumericTypes = new GlslType?[4 * 4 * 4];

    public static readonly List<GlslType> BasicTypes = MakeBasicTypes();
    public static readonly GlslType Float = Vector(ScalarKind.Float, 1);
    public static readonly GlslType Int = Vector(ScalarKind.Int, 1);
    public static readonly GlslType Uint = Vector(ScalarKind.Uint, 1);
    public static readonly GlslType Bool = Vector(ScalarKind.Bool, 1);
    public static readonly GlslType Vec4 = Vector(ScalarKind.Float, 4);

    private readonly Dictionary<string, int>? _fieldIndices;
    private readonly int[] _opaquesBefore = [];

    /// <summary>An array. A length of zero stands for <c>[]</c>, which an initializer or a buffer sizes.</summary>
    public GlslType(GlslType element, int length)
        : this(TypeKind.Array, element.Name.Insert(element.WithoutArray.Name.Length, length > 0 ? $"[{length}]" : "[]"))
    {
        Element = element;
        Length = length;
        Components = element.Components * length;
        OpaqueCount = element.OpaqueCount * length;
        StructNesting = element.StructNesting;
        ArrayNesting = element.ArrayNesting + (element.IsArray ? 1 : 0);
        ContainsArray = true;
        LacksSize = length == 0 || element.LacksSize;
        WithoutArray = element.WithoutArray;
        HasPrecision = element.HasPrecision;
    }

    /// <summary>A struct, or the members of a block.</summary>
    public GlslType(string name, Field[] fields)
        : this(TypeKind.Struct, name)
    {
        Fields = fields;
        Length = fields.Length;
        _fieldIndices = new Dictionary<string, int>(fields.Length);
        _opaquesBefore = new int[fields.Length];
        for (int i = 0; i < fields.Length; i++)
        {
            GlslType type = fields[i].Type;
            _fieldIndices[fields[i].Name] = i;
            _opaquesBefore[i] = OpaqueCount;
            Components += type.Components;
            OpaqueCount += type.OpaqueCount;
            StructNesting = Math.Max(StructNesting, type.StructNesting + 1);
            ArrayNesting = Math.Max(ArrayNesting, type.ArrayNesting);
            ContainsArray |= type.ContainsArray;
        }
    }

    private GlslType(TypeKind kind, string name) => (Kind, Name, WithoutArray) = (kind, name, this);

    private GlslType(DataType data)
        : this(data.IsOpaque ? TypeKind.Opaque : TypeKind.Numeric, data.ToString())
    {
        Data = data;
        Components = data.Components;
        OpaqueCount = data.IsOpaque ? 1 : 0;
        HasPrecision = data.Scalar != ScalarKind.Bool;
        Length = data.IsMatrix ? data.Columns : data.Rows;
        Element = data.IsMatrix ? Vector(data.Scalar, data.Rows) : data.Rows > 1 ? Vector(data.Scalar, 1) : null;
    }

    public TypeKind Kind { get; }

    public string Name { get; }

    /// <summary>The shape of a numeric or opaque type.</summary>
    public DataType Data { get; }

    /// <summary>What indexing gives: an array's element, a matrix's column or a vector's component.</summary>
    public GlslType? Element { get; }

    /// <summary>The number of elements, columns, components or fields.</summary>
    public int Length { get; }

    public Field[] Fields { get; } = [];

    /// <summary>All the scalars and opaque values inside it.</summary>
    public int Components { get; }

    public int OpaqueCount { get; }

    public int StructNesting { get; }

    public int ArrayNesting { get; }

    /// <summary>Whether any of its dimensions is <c>[]</c>.</summary>
    public bool LacksSize { get; }

    /// <summary>Whether it is an array or has one inside.</summary>
    public bool ContainsArray { get; }

    public ScalarKind Scalar => Data.Scalar;

    public int Columns => Data.Columns;

    public int Rows => Data.Rows;

    public bool IsInvalid => Kind == TypeKind.Invalid;

    public bool IsNumeric => Kind == TypeKind.Numeric;

    public bool IsOpaque => Kind == TypeKind.Opaque;

    public bool IsSampler => Data.IsSampler;

    public bool IsImage => Data.IsImage;

    public bool IsCounter => Data.IsCounter;

    public bool IsArray => Kind == TypeKind.Array;

    public bool IsStruct => Kind == TypeKind.Struct;

    public bool IsAggregate => IsArray || IsStruct;

    public bool IsUnsized => IsArray && Length == 0;

    public bool IsScalar => IsNumeric && Components == 1;

    public bool IsVector => Columns == 1 && Rows > 1;

    public bool IsMatrix => Columns > 1;

    /// <summary>Whether it is a scalar or vector of <c>int</c> or <c>uint</c>.</summary>
    public bool IsInteger => IsNumeric && Scalar is ScalarKind.Int or ScalarKind.Uint;

    /// <summary>Whether it holds anything but opaque values.</summary>
    public bool HasData => Components > OpaqueCount;

    /// <summary>Whether a precision qualifier applies to it.</summary>
    public bool HasPrecision { get; }

    /// <summary>What is left without any of its dimensions.</summary>
    public GlslType WithoutArray { get; }

    /// <summary>A vector, or with one row a scalar.</summary>
    public static GlslType Vector(ScalarKind scalar, int rows) => NumericTypes[IndexOf(scalar, 1, rows)]!;

    public static GlslType Matrix(int columns, int rows) => NumericTypes[IndexOf(ScalarKind.Float, columns, rows)]!;

    /// <summary>The type of a field, element, column or component.</summary>
    public GlslType Part(int index) => IsStruct ? Fields[index].Type : Element!;

    /// <summary>The opaque values in the parts before this one.</summary>
    public int OpaquesBefore(int index) => IsStruct ? _opaquesBefore[index] : index * Element!.OpaqueCount;

    /// <summary>The scalars in the parts before this one.</summary>
    public int ComponentsBefore(int index) =>
        IsStruct ? Fields.Take(index).Sum(member => member.Type.Components) : index * Element!.Components;

    /// <summary>The locations that it takes as an input or output.</summary>
    public int CountLocations() =>
        IsArray ? Length * Element!.CountLocations()
        : IsStruct ? Fields.Sum(member => member.Type.CountLocations())
        : Columns;

    /// <summary>The index of a field, or -1.</summary>
    public int FindField(string name) => _fieldIndices?.TryGetValue(name, out int index) == true ? index : -1;

    public override string ToString() => Name;

    private static int IndexOf(ScalarKind scalar, int columns, int rows) =>
        ((int)scalar * 16) + (columns * 4) + rows - 5;

    private static List<GlslType> MakeBasicTypes()
    {
        List<GlslType> types = [];
        for (var scalar = ScalarKind.Float; scalar <= ScalarKind.Bool; scalar++)
        {
            for (int columns = 1; columns <= (scalar == ScalarKind.Float ? 4 : 1); columns++)
            {
                for (int rows = Math.Min(columns, 2); rows <= 4; rows++)
                {
                    types.Add(new GlslType(new DataType(scalar, columns, rows)));
                    NumericTypes[IndexOf(scalar, columns, rows)] = types[^1];
                }
            }
        }

        for (var dimension = SamplerDimension.Texture2D; dimension <= SamplerDimension.Buffer; dimension++)
        {
            for (var scalar = ScalarKind.Float; scalar <= ScalarKind.Uint; scalar++)
            {
                var sampler = new DataType(scalar, 1, 1, dimension);
                types.Add(new GlslType(sampler));
                if (!sampler.IsMultisample)
                {
                    types.Add(new GlslType(sampler with { IsImage = true }));
                }
            }

            if (dimension is SamplerDimension.Texture2D or SamplerDimension.Cube or SamplerDimension.Array2D
                or SamplerDimension.CubeArray)
            {
                types.Add(new GlslType(new DataType(ScalarKind.Float, 1, 1, dimension, IsShadow: true)));
            }
        }

        types.Add(new GlslType(new DataType(ScalarKind.Float, 1, 1, SamplerDimension.External)));
        types.Add(new GlslType(new DataType(ScalarKind.Uint, 1, 1, IsCounter: true)));
        return types;
    }
}
