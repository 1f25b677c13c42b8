package org.archivar.ejb.access;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.Resource;
import jakarta.annotation.security.DeclareRoles;
import jakarta.ejb.SessionContext;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.InvocationContext;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Role;

/** What all beans behind the faces share: every call is checked against the caller's role. */
@DeclareRoles({"viewer", "operator", "engineer", "admin"})
public abstract class Service {
  @Resource private SessionContext context;
  @Inject private Catalogue catalogue;

  @AroundInvoke
  protected Object guard(InvocationContext call) throws Exception {
    try {
      require(
          requireNonNull(
                  call.getMethod().getAnnotation(Needs.class),
                  "a service method must name its role")
              .value());
      Object result = call.proceed();
      catalogue.announce();
      return result;
    } catch (Refusal refusal) {
      throw new Refused(refusal);
    }
  }

  protected void require(Role role) {
    if (!context.isCallerInRole(role.label())) {
      throw new Refusal(
          Refusal.Reason.FORBIDDEN,
          "this needs the role "
              + role.label()
              + ", which "
              + Refusal.quote(caller())
              + " does not have");
    }
  }

  protected String caller() {
    return context.getCallerPrincipal().getName();
  }
}
