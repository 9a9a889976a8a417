using System.ServiceModel;

namespace Opac.Targets.Contract;

/// <summary>
/// The operations of Opac's SOAP service that are for cataloguers. They have the same address and WSDL as those of
/// <see cref="IOpacService"/>. A <see cref="TargetFault"/> says that the catalogue is busy or has failed.
/// </summary>
[ServiceContract(Name = "Opac", Namespace = IOpacService.Namespace)]
[XmlSerializerFormat(SupportFaults = true)]
public interface IOpacCataloguing
{
    /// <summary>Gives a record with its version, even if it is withdrawn.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    [FaultContract(typeof(TargetFault))]
    Task<CatalogueRecord> GetCatalogueRecord(RecordReference request);

    /// <summary>Adds a record, which no import deletes. It needs neither an identifier nor a version.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    [FaultContract(typeof(TargetFault))]
    [FaultContract(typeof(ConflictFault))]
    [FaultContract(typeof(ValueFault))]
    Task<CatalogueRecord> AddRecord(CatalogueRecord request);

    /// <summary>Replaces all of a record's values.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    [FaultContract(typeof(TargetFault))]
    [FaultContract(typeof(ConflictFault))]
    [FaultContract(typeof(ValueFault))]
    Task<CatalogueRecord> ReplaceRecord(CatalogueRecord request);

    /// <summary>Changes only the elements that the fields name. An empty value empties its element.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    [FaultContract(typeof(TargetFault))]
    [FaultContract(typeof(ConflictFault))]
    [FaultContract(typeof(ValueFault))]
    Task<CatalogueRecord> PatchRecord(CatalogueRecord request);

    /// <summary>Takes a record out of the catalogue, whatever later imports bring. The fields are ignored.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    [FaultContract(typeof(TargetFault))]
    [FaultContract(typeof(ConflictFault))]
    Task<CatalogueRecord> WithdrawRecord(CatalogueRecord request);

    /// <summary>Brings back a withdrawn record. The fields are ignored.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    [FaultContract(typeof(TargetFault))]
    [FaultContract(typeof(ConflictFault))]
    Task<CatalogueRecord> ReinstateRecord(CatalogueRecord request);

    /// <summary>Lists a record's versions, or without an identifier the catalogue's change sets.</summary>
    [OperationContract]
    [FaultContract(typeof(RequestFault))]
    [FaultContract(typeof(NotFoundFault))]
    [FaultContract(typeof(TargetFault))]
    Task<HistoryAnswer> GetHistory(HistoryRequest request);
}
