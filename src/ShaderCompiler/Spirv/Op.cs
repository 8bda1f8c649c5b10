namespace GlesOnVk.ShaderCompiler.Spirv;

/// <summary>The SPIR-V instructions that are written.</summary>
internal enum Op : ushort
{
    Name = 5, MemberName = 6, ExtInstImport = 11, ExtInst = 12,
    MemoryModel = 14, EntryPoint = 15, ExecutionMode = 16, Capability = 17,
    TypeVoid = 19, TypeBool = 20, TypeInt = 21, TypeFloat = 22, TypeVector = 23, TypeMatrix = 24, TypeImage = 25,
    TypeSampledImage = 27, TypeArray = 28, TypeRuntimeArray = 29, TypeStruct = 30, TypePointer = 32, TypeFunction = 33,
    ConstantTrue = 41, ConstantFalse = 42, Constant = 43, ConstantComposite = 44, ConstantNull = 46,
    Function = 54, FunctionParameter = 55, FunctionEnd = 56, FunctionCall = 57,
    Variable = 59, ImageTexelPointer = 60, Load = 61, Store = 62, AccessChain = 65, ArrayLength = 68,
    Decorate = 71, MemberDecorate = 72,
    VectorExtractDynamic = 77, VectorShuffle = 79, CompositeConstruct = 80, CompositeExtract = 81, Transpose = 84,

    /// <summary>The seven after it add 1 for an explicit level, 2 for a depth reference and 4 for projection.</summary>
    ImageSampleImplicitLod = 87,
    ImageFetch = 95, ImageGather = 96, ImageDrefGather = 97, ImageRead = 98, ImageWrite = 99, Image = 100,
    ImageQuerySizeLod = 103, ImageQuerySize = 104,
    ConvertFToU = 109, ConvertFToS = 110, ConvertSToF = 111, ConvertUToF = 112, Bitcast = 124,
    SNegate = 126, FNegate = 127, IAdd = 128, FAdd = 129, ISub = 130, FSub = 131, IMul = 132, FMul = 133,
    UDiv = 134, SDiv = 135, FDiv = 136, UMod = 137, SMod = 139, FMod = 141,
    VectorTimesScalar = 142, MatrixTimesScalar = 143, VectorTimesMatrix = 144, MatrixTimesVector = 145,
    MatrixTimesMatrix = 146, OuterProduct = 147, Dot = 148,
    IAddCarry = 149, ISubBorrow = 150, UMulExtended = 151, SMulExtended = 152,
    Any = 154, All = 155, IsNan = 156, IsInf = 157,
    LogicalEqual = 164, LogicalNotEqual = 165, LogicalOr = 166, LogicalAnd = 167, LogicalNot = 168, Select = 169,
    IEqual = 170, INotEqual = 171, UGreaterThan = 172, SGreaterThan = 173, UGreaterThanEqual = 174,
    SGreaterThanEqual = 175, ULessThan = 176, SLessThan = 177, ULessThanEqual = 178, SLessThanEqual = 179,
    FOrdEqual = 180, FUnordNotEqual = 183, FOrdLessThan = 184, FOrdGreaterThan = 186, FOrdLessThanEqual = 188,
    FOrdGreaterThanEqual = 190,
    ShiftRightLogical = 194, ShiftRightArithmetic = 195, ShiftLeftLogical = 196,
    BitwiseOr = 197, BitwiseXor = 198, BitwiseAnd = 199, Not = 200,
    BitFieldInsert = 201, BitFieldSExtract = 202, BitFieldUExtract = 203, BitReverse = 204, BitCount = 205,
    DPdx = 207, DPdy = 208, Fwidth = 209,
    EmitVertex = 218, EndPrimitive = 219, EmitStreamVertex = 220, EndStreamPrimitive = 221,
    ControlBarrier = 224, MemoryBarrier = 225,
    AtomicLoad = 227, AtomicExchange = 229, AtomicCompareExchange = 230, AtomicIAdd = 234,
    AtomicSMin = 236, AtomicUMin = 237, AtomicSMax = 238, AtomicUMax = 239,
    AtomicAnd = 240, AtomicOr = 241, AtomicXor = 242,
    Phi = 245, LoopMerge = 246, SelectionMerge = 247, Label = 248, Branch = 249, BranchConditional = 250, Switch = 251,
    Kill = 252, Return = 253, ReturnValue = 254,
}

/// <summary>The instructions of the set GLSL.std.450 that are written.</summary>
internal enum GlslOp : uint
{
    RoundEven = 2, Trunc = 3, FAbs = 4, SAbs = 5, FSign = 6, SSign = 7, Floor = 8, Ceil = 9, Fract = 10,
    Radians = 11, Degrees = 12, Sin = 13, Cos = 14, Tan = 15, Asin = 16, Acos = 17, Atan = 18,
    Sinh = 19, Cosh = 20, Tanh = 21, Asinh = 22, Acosh = 23, Atanh = 24, Atan2 = 25,
    Pow = 26, Exp = 27, Log = 28, Exp2 = 29, Log2 = 30, Sqrt = 31, InverseSqrt = 32,
    Determinant = 33, MatrixInverse = 34, Modf = 35,
    FMin = 37, UMin = 38, SMin = 39, FMax = 40, UMax = 41, SMax = 42, FClamp = 43, UClamp = 44, SClamp = 45,
    FMix = 46, Step = 48, SmoothStep = 49, Fma = 50,
    FrexpStruct = 52, Ldexp = 53, PackSnorm4x8 = 54, PackUnorm4x8 = 55,
    PackSnorm2x16 = 56, PackUnorm2x16 = 57, PackHalf2x16 = 58,
    UnpackSnorm2x16 = 60, UnpackUnorm2x16 = 61, UnpackHalf2x16 = 62, UnpackSnorm4x8 = 63, UnpackUnorm4x8 = 64,
    Length = 66, Distance = 67, Cross = 68, Normalize = 69, FaceForward = 70, Reflect = 71, Refract = 72,
    FindILsb = 73, FindSMsb = 74, FindUMsb = 75,
    InterpolateAtCentroid = 76, InterpolateAtSample = 77, InterpolateAtOffset = 78,
}
